package vcgen.cli.options;

import java.math.BigInteger;

/** What may follow an option. No name starts with a dash: that is a mistyped option. */
enum Value {
  NONE("", "", "nothing"),
  NAME("NAME", "[^-].*", "a name"),
  THEORY("NAME|FILE", "[^-].*", "the name or the file of a theory"),
  FILE("FILE", "[^-].*", "a file name"),
  DIRECTORY("DIR", "[^-].*", "a directory name"),
  FLAG("WORD", "(?s).+", "a word"),
  FORMAT("text|json|sarif", "text|json|sarif", "text, json or sarif"),
  COUNT("N", "0*[1-9][0-9]*", "a whole number from 1 to " + Integer.MAX_VALUE),
  NATURAL("N", "[0-9]+", "a whole number from 0 to " + Integer.MAX_VALUE),
  SECONDS(
      "SECONDS",
      "(?=.*[1-9])[0-9]{1,6}(\\.[0-9]{1,3})?",
      "a number of seconds from 0.001 to 999999");

  final String placeholder;
  final String expected;
  private final String pattern;

  Value(String placeholder, String pattern, String expected) {
    this.placeholder = placeholder;
    this.pattern = pattern;
    this.expected = expected;
  }

  boolean accepts(String text) {
    return text.matches(pattern) && ((this != COUNT && this != NATURAL) || fitsAnInt(text));
  }

  private static boolean fitsAnInt(String digits) {
    return new BigInteger(digits).bitLength() < Integer.SIZE;
  }
}
