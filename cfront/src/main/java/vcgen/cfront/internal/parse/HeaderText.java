package vcgen.cfront.internal.parse;

import java.util.Arrays;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prepares the text of a header for the preprocessor. Lines keep their numbers. */
final class HeaderText {
  private static final Pattern DEFINED =
      Pattern.compile(
          "(?m)^[ \\t]*#[ \\t]*define[ \\t]+(\\w+)|^static [^(=;]*?(\\w+)\\(|^__VCGEN_\\w+\\((.*)\\)$");
  private static final Pattern DIRECTIVE = Pattern.compile("#[ \\t]*(?:define|undef)[ \\t]+(\\w+)");

  private HeaderText() {}

  /**
   * The macros and static functions that a model header defines, also through {@code __VCGEN_*}.
   */
  static Set<String> definedIn(String model) {
    return DEFINED
        .matcher(model)
        .results()
        .flatMap(
            match ->
                match.group(3) != null
                    ? Stream.of(match.group(3).split(", *"))
                    : Stream.of(match.group(match.group(1) != null ? 1 : 2)))
        .collect(Collectors.toSet());
  }

  /** The text with every {@code #define} and {@code #undef} of these names made harmless. */
  static char[] unpin(String text, Set<String> pinned) {
    char[] chars = text.toCharArray();
    // A byte-order mark, read as Latin-1.
    if (text.startsWith("\u00ef\u00bb\u00bf")) {
      Arrays.fill(chars, 0, 3, ' ');
    }
    Matcher directive = DIRECTIVE.matcher(text);
    for (int at = text.indexOf('#'); at >= 0; at = text.indexOf('#', at + 1)) {
      if (directive.region(at, text.length()).lookingAt() && pinned.contains(directive.group(1))) {
        chars[directive.start(1)] = '$';
      }
    }
    return chars;
  }
}
