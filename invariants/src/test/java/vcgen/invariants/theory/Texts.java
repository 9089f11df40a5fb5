package vcgen.invariants.theory;

/** Loads theories from text, as if from a user's file. */
final class Texts {
  private Texts() {}

  static Theory load(String text) {
    return Theories.load(new TheoryText("mine.theory", text, false));
  }

  /** The text starts on line 2. */
  static Theory extending(String text) {
    return load("extends repaired\n" + text);
  }

  /** The error that a text gets, with its place. */
  static String errorOf(String text) {
    try {
      load(text);
      return "accepted";
    } catch (TheoryException e) {
      return (e.path().equals("mine.theory") ? "" : e.path() + ":")
          + e.line()
          + ":"
          + e.column()
          + ": "
          + e.getMessage();
    }
  }
}
