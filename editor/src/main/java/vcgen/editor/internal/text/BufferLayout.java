package vcgen.editor.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Where the functions and statements of a buffer lie. No verdict depends on it. */
public record BufferLayout(Buffer buffer, List<Lexeme> lexemes, List<Routine> routines) {
  /** A function's definition, which begins at {@code start}. */
  public record Routine(Lexeme name, int start, Construct body) {
    public boolean contains(int offset) {
      return start <= offset && offset < body.end();
    }
  }

  public static BufferLayout of(Buffer buffer) {
    List<Lexeme> lexemes = List.copyOf(Lexeme.split(buffer));
    return new BufferLayout(buffer, lexemes, List.copyOf(new LayoutReader(lexemes).routines()));
  }

  public Optional<Routine> routineAt(int offset) {
    return routines.stream().filter(routine -> routine.contains(offset)).findFirst();
  }

  /** The statements around an offset, from the innermost to the function's body. */
  public List<Construct> around(int offset) {
    List<Construct> path = new ArrayList<>();
    Optional<Construct> next = routineAt(offset).map(Routine::body);
    while (next.isPresent() && next.get().contains(offset)) {
      path.add(0, next.get());
      next = next.get().parts().stream().filter(part -> part.contains(offset)).findFirst();
    }
    return path;
  }

  /** The word that the offset is in, or just after. */
  public Optional<Lexeme> wordAt(int offset) {
    return lexemes.stream()
        .filter(lexeme -> lexeme.isWord() && lexeme.start() <= offset && offset <= lexeme.end())
        .findFirst();
  }

  public List<Lexeme> lexemes(int start, int end) {
    return lexemes.stream().filter(one -> start <= one.start() && one.end() <= end).toList();
  }

  /** This name, with a number after it if the file has it already. */
  public String unusedName(String wanted) {
    List<String> taken = lexemes.stream().map(Lexeme::text).toList();
    String name = wanted;
    for (int i = 2; taken.contains(name); i++) {
      name = wanted + i;
    }
    return name;
  }

  public String text(Construct statement) {
    return buffer.text().substring(statement.start(), statement.end());
  }

  /** The simple statements in a statement, in order. */
  public static List<Construct> leaves(Construct statement) {
    return statement.form() == Construct.Form.SIMPLE
        ? List.of(statement)
        : statement.parts().stream().flatMap(part -> leaves(part).stream()).toList();
  }
}
