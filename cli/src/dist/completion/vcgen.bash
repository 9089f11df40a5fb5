# Bash completion for vcgen. The options are read from --help, once in each shell.
_vcgen() {
  local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} IFS=$'\n'
  case $before in
    --format) COMPREPLY=($(compgen -W $'text\njson\nsarif' -- "$word")) ;;
    --theory) COMPREPLY=($(compgen -W $'repaired\ndeferred\nforest\ncounted\npublished' -f -- "$word")) ;;
    --emit-smt | --kernel | -I) COMPREPLY=($(compgen -d -- "$word")) ;;
    --html | --junit | --api | --config | --contracts | --compile-commands | -include)
      COMPREPLY=($(compgen -f -- "$word")) ;;
    *)
      if [[ $word == -* ]]; then
        : "${_vcgen_options:=$("$1" --help 2>/dev/null | sed -n 's/^  \(--[a-z-]*\).*/\1/p')}"
        COMPREPLY=($(compgen -W "$_vcgen_options" -- "$word"))
      else
        COMPREPLY=($(compgen -d -- "$word"; compgen -f -X '!*.rcu' -- "$word"; compgen -f -X '!*.c' -- "$word"))
      fi
      ;;
  esac
}
complete -o filenames -F _vcgen vcgen
