package vcgen.editor.internal.fix;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import vcgen.editor.internal.text.Buffer;
import vcgen.editor.internal.text.BufferLayout;
import vcgen.editor.internal.text.Construct;
import vcgen.editor.internal.text.Construct.Form;
import vcgen.editor.internal.text.Lexeme;

/**
 * A statement in its place, with the edits that can be made around it. They keep the file's
 * indentation, and add braces where the statement is the whole body of an {@code if} or a loop.
 *
 * @param path the statement, then those around it
 */
record Cursor(BufferLayout layout, List<Construct> path) {
  static Optional<Cursor> at(BufferLayout layout, int offset) {
    List<Construct> path = layout.around(offset);
    return path.isEmpty() ? Optional.empty() : Optional.of(new Cursor(layout, path));
  }

  Construct statement() {
    return path.get(0);
  }

  String text() {
    return layout.text(statement());
  }

  boolean isSimple() {
    return statement().form() == Form.SIMPLE;
  }

  boolean leavesBlock() {
    return text().matches("(?s)(return|break|continue|goto)\\b.*");
  }

  private boolean inBlock() {
    return path.size() > 1 && path.get(1).form() == Form.BLOCK;
  }

  /** This statement, and each that holds it, short of the function's body. */
  List<Cursor> outwards() {
    List<Cursor> all = new ArrayList<>();
    for (int i = 0; i + 1 < path.size(); i++) {
      if (path.get(i).form() != Form.BLOCK) {
        all.add(new Cursor(layout, path.subList(i, path.size())));
      }
    }
    return all;
  }

  /** This statement and those after it in its block. */
  List<Cursor> onwards() {
    if (!inBlock()) {
      return List.of(this);
    }
    List<Cursor> all = new ArrayList<>();
    for (Construct sibling : path.get(1).parts()) {
      if (sibling.start() >= statement().start()) {
        List<Construct> other = new ArrayList<>(path);
        other.set(0, sibling);
        all.add(new Cursor(layout, other));
      }
    }
    return all;
  }

  /** The last statement of the block that uses the name, or a variable declared on the way. */
  Cursor lastUse(String name) {
    Set<String> names = new HashSet<>(Set.of(name));
    Set<String> declared = new HashSet<>();
    Cursor last = this;
    for (Cursor next : onwards()) {
      next.declared().ifPresent(declared::add);
      List<Lexeme> words = layout.lexemes(next.statement().start(), next.statement().end());
      if (next.statement().start() == statement().start()
          || words.stream().anyMatch(word -> names.contains(word.text()))) {
        last = next;
        names.addAll(declared);
      }
    }
    return last;
  }

  /**
   * The first statement of the same block that gives the name a value, if it is not a later one.
   */
  Optional<Cursor> firstAssignment(String name) {
    return (inBlock() ? path.get(1).parts() : List.<Construct>of())
        .stream()
            .filter(sibling -> sibling.start() <= statement().start())
            .filter(
                sibling ->
                    !Idiom.find("\\b(" + Pattern.quote(name) + ")\\s*=[^=]", layout.text(sibling))
                        .isEmpty())
            .findFirst()
            .flatMap(sibling -> at(layout, sibling.start()));
  }

  /** Whether a block from {@code first} to this statement would hide a name that is used later. */
  boolean endsScopeEarly(Cursor first) {
    return first.onwards().stream()
        .filter(inside -> inside.statement().start() <= statement().start())
        .flatMap(inside -> inside.declared().stream())
        .anyMatch(name -> lastUse(name).statement().start() > statement().start());
  }

  Optional<String> declared() {
    return isSimple() && !leavesBlock()
        ? Idiom.find("^(?:[\\w<>]+[\\s*]+)+(\\w+)\\s*[=;]", text()).stream().findFirst()
        : Optional.empty();
  }

  /** Adds statements in front of this one, or at the end if this is a block. */
  List<Splice> before(List<String> statements) {
    if (statement().form() != Form.BLOCK) {
      return surround(statements, this, List.of());
    }
    int brace = statement().end() - 1;
    String gap = startsLine(brace) ? buffer().newline() + indent(brace) : " ";
    String deeper = startsLine(brace) ? step() : "";
    return List.of(Splice.insert(brace, deeper + String.join(gap + deeper, statements) + gap));
  }

  List<Splice> after(List<String> statements) {
    return statement().form() == Form.BLOCK || leavesBlock()
        ? List.of()
        : surround(List.of(), this, statements);
  }

  /** Computes what a {@code return} gives into a variable, between these statements. */
  List<Splice> returnAround(List<String> opening, List<String> closing) {
    List<String> value = Idiom.find("(?s)^return\\b\\s*(.*\\S)\\s*;$", text());
    Optional<BufferLayout.Routine> routine = layout.routineAt(statement().start());
    if (value.isEmpty() || routine.isEmpty()) {
      return List.of();
    }
    String type =
        buffer()
            .text()
            .substring(routine.get().start(), routine.get().name().start())
            .replaceAll("\\b(static|inline|extern|__\\w+)\\b", "")
            .strip();
    String name = layout.unusedName("result");
    List<String> added = new ArrayList<>(opening);
    added.add(type + (type.endsWith("*") ? "" : " ") + name + " = " + value.get(0) + ";");
    added.addAll(closing);
    List<Splice> splices = new ArrayList<>(before(added));
    splices.add(replace("return " + name + ";"));
    return splices;
  }

  /** Adds statements before this one and after {@code last}, which is in the same block. */
  List<Splice> surround(List<String> opening, Cursor last, List<String> closing) {
    int start = statement().start();
    boolean lines = startsLine(start) && last.endsLine();
    String gap = lines ? buffer().newline() + indent(start) : " ";
    int end = lines ? buffer().lineEnd(last.statement().end()) : last.statement().end();
    StringBuilder front = new StringBuilder();
    StringBuilder back = new StringBuilder();
    opening.forEach(added -> front.append(added).append(gap));
    closing.forEach(added -> back.append(gap).append(added));
    List<Splice> splices = new ArrayList<>();
    if (!inBlock() && path.size() > 1) {
      List<Lexeme> head = layout.lexemes(path.get(1).start(), start);
      splices.add(Splice.insert(head.get(head.size() - 1).end(), " {"));
      back.append(lines ? buffer().newline() + indent(path.get(1).start()) + "}" : " }");
    }
    splices.add(Splice.insert(start, front.toString()));
    splices.add(Splice.insert(end, back.toString()));
    splices.removeIf(splice -> splice.text().isEmpty());
    return splices;
  }

  /** Makes the statements from this one to {@code last} the body of {@code head}. */
  List<Splice> govern(String head, Cursor last) {
    int start = statement().start();
    String newline = buffer().newline();
    boolean lines = startsLine(start) && last.endsLine();
    int end = lines ? buffer().lineEnd(last.statement().end()) : last.statement().end();
    String body = buffer().text().substring(start, end);
    String governed =
        lines
            ? head
                + " {"
                + (newline + indent(start) + body)
                    .replaceAll("(\r?\n|\r)(?=[^\r\n])", "$1" + step())
                + newline
                + indent(start)
                + "}"
            : head + " { " + body + " }";
    // Without braces, an `else` that follows would change its owner.
    boolean beforeElse = !inBlock() && path.size() > 1 && path.get(1).parts().size() > 1;
    return List.of(new Splice(start, end, beforeElse ? "{ " + governed + " }" : governed));
  }

  Splice replace(String statement) {
    return new Splice(statement().start(), statement().end(), statement);
  }

  /** Leaves a comment on the same line where it is. */
  List<Splice> remove() {
    int start = statement().start();
    int end = statement().end();
    if (!inBlock()) {
      return List.of(replace("{}"));
    }
    int lineEnd = buffer().lineEnd(end);
    String rest = buffer().text().substring(end, lineEnd);
    if (startsLine(start) && rest.isBlank() && lineEnd < buffer().text().length()) {
      int next = lineEnd + (buffer().text().startsWith("\r\n", lineEnd) ? 2 : 1);
      return List.of(new Splice(buffer().lineStart(start), next, ""));
    }
    return List.of(new Splice(start, lineEnd - rest.stripLeading().length(), ""));
  }

  private boolean startsLine(int offset) {
    return buffer().lineStart(offset) + indent(offset).length() == offset;
  }

  private boolean endsLine() {
    int end = statement().end();
    String rest = buffer().text().substring(end, buffer().lineEnd(end));
    return rest.matches("\\s*(//.*|/\\*((?!\\*/).)*\\*/\\s*)?");
  }

  private String indent(int offset) {
    String line = buffer().text().substring(buffer().lineStart(offset), offset);
    return line.substring(0, line.length() - line.stripLeading().length());
  }

  /** One level of indentation, as the function's first statement has it. */
  private String step() {
    List<Construct> body = path.get(path.size() - 1).parts();
    String first = body.isEmpty() ? "" : indent(body.get(0).start());
    return first.isEmpty() ? "  " : first;
  }

  private Buffer buffer() {
    return layout.buffer();
  }
}
