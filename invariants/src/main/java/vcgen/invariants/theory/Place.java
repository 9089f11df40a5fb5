package vcgen.invariants.theory;

/** A position in a theory file. */
record Place(TheoryText file, int line, int column) {
  TheoryException error(String message) {
    String source = file.text().lines().skip(line - 1L).findFirst().orElse("");
    return new TheoryException(file.path(), line, column, source, message);
  }
}
