package vcgen.cli.options;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import vcgen.verifier.Verifier;

/** Rewrites what a C compiler would take as {@code --cflag} options, which keep their order. */
final class CompilerWords {
  private static final List<String> WITH_VALUE =
      List.of("-include", "-isystem", "-iquote", "-idirafter", "-I", "-D", "-U");

  private CompilerWords() {}

  static List<String> rewritten(List<String> arguments) {
    List<String> out = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      String word = arguments.get(i);
      boolean isValue = i > 0 && takesValue(arguments.get(i - 1));
      if (word.equals("--")) {
        out.addAll(arguments.subList(i, arguments.size()));
        break;
      } else if (isValue && arguments.get(i - 1).equals(Setting.CFLAG.spelling())) {
        out.set(out.size() - 1, flag(word));
      } else if (word.equals(Setting.SPARSE.spelling())) {
        out.add(word);
        out.addAll(commandLine(arguments.subList(i + 1, arguments.size())));
        break;
      } else if (isValue || WITH_VALUE.stream().noneMatch(word::startsWith)) {
        out.add(word);
      } else if (!WITH_VALUE.contains(word)) {
        out.add(flag(word));
      } else if (++i < arguments.size() && !arguments.get(i).startsWith("-")) {
        out.addAll(List.of(flag(word), flag(arguments.get(i))));
      } else {
        throw new UsageException(word + " needs a value");
      }
    }
    return out;
  }

  /** Every word is a flag, known or not, but for the C files. */
  private static List<String> commandLine(List<String> words) {
    List<String> out = new ArrayList<>();
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      if (Verifier.isC(word)
          && !word.startsWith("-")
          && (i == 0 || !WITH_VALUE.contains(words.get(i - 1)))) {
        out.add(word);
      } else if (!word.isEmpty()) {
        out.add(flag(word));
      }
    }
    return out;
  }

  private static boolean takesValue(String option) {
    return option.equals(Mode.EXPLAIN.spelling())
        || Stream.of(Setting.values())
            .anyMatch(setting -> setting.value != Value.NONE && setting.spelling().equals(option));
  }

  private static String flag(String word) {
    return Setting.CFLAG.spelling() + "=" + word;
  }
}
