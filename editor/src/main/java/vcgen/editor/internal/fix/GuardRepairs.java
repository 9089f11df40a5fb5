package vcgen.editor.internal.fix;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import vcgen.editor.internal.fix.Idiom.Bracket;
import vcgen.editor.internal.text.BufferLayout;
import vcgen.editor.internal.text.Construct;
import vcgen.editor.internal.text.Lexeme;

/** Repairs that put a test against null, a section or a lock around a statement. */
final class GuardRepairs {
  private GuardRepairs() {}

  static List<Repair> testFirst(Complaint error, Cursor at) {
    List<Repair> ways = new ArrayList<>();
    for (String name : error.pointers()) {
      String test =
          error.advice().contains("IS_ERR()")
              ? "!IS_ERR(" + name + ")"
              : name + " != " + error.idiom().nothing();
      String title = "Test `" + test + "` first";
      if (at.text().matches("(?s)(if|while)\\s*\\(.*") && !at.isSimple()) {
        int open = at.statement().start() + at.text().indexOf('(') + 1;
        List<Lexeme> head = error.layout().lexemes(open, at.statement().parts().get(0).start());
        if (head.stream().noneMatch(part -> part.text().matches("[|?]"))) {
          ways.add(new Repair(title, Splice.insert(open, test + " && ")));
        }
      }
      // To skip a return would change what the function gives its caller.
      // The statements after the last use may have to come along, as an unlock does.
      for (Cursor last :
          at.lastUse(name).onwards().stream()
              .takeWhile(next -> !next.leavesBlock())
              .limit(3)
              .toList()) {
        if (at.statement().form() != Construct.Form.BLOCK && !last.endsScopeEarly(at)) {
          ways.add(new Repair(title, at.govern("if (" + test + ")", last)));
        }
      }
    }
    return ways;
  }

  /** Ends a section on a way out, ends the right one, or waits after the end. */
  static List<Repair> balance(Complaint error, Cursor at) {
    List<Repair> ways = new ArrayList<>();
    List<String> ends = brackets(error).stream().map(Bracket::close).toList();
    for (String end : ends) {
      if (at.leavesBlock() || at.statement().form() == Construct.Form.BLOCK) {
        String title = "Add `" + end + "` on this way out";
        ways.add(new Repair(title, at.before(List.of(end))));
        ways.add(new Repair(title, at.returnAround(List.of(), List.of(end))));
      } else if (ends.contains(at.text()) && !end.equals(at.text())) {
        ways.add(new Repair("Write `" + end + "`", at.replace(end)));
      }
    }
    // The way out may be a jump past the end.
    for (Construct statement : BufferLayout.leaves(at.path().get(at.path().size() - 1))) {
      if (at.leavesBlock() && error.layout().text(statement).startsWith("goto ")) {
        Cursor jump = Cursor.at(error.layout(), statement.start()).orElseThrow();
        for (String end : ends) {
          ways.add(
              new Repair(
                  "Add `" + end + "` before `" + jump.text() + "`", jump.before(List.of(end))));
        }
      }
    }
    if (at.text().equals(error.idiom().waiting())) {
      for (Cursor end : endsAfter(error, at)) {
        String title = "Wait after `" + end.text() + "`";
        ways.add(new Repair(title, at.remove(), end.after(List.of(at.text()))));
        // The free that the wait was for goes with it.
        for (Cursor next : at.onwards().stream().skip(1).limit(1).toList()) {
          List<Splice> both = Stream.concat(at.remove().stream(), next.remove().stream()).toList();
          if (next.isSimple() && !ends.contains(next.text())) {
            ways.add(new Repair(title, both, end.after(List.of(at.text(), next.text()))));
          }
        }
      }
    }
    return ways;
  }

  /** Puts the statement in a section or under a lock, or makes its read section a write section. */
  static List<Repair> enclose(Complaint error, Cursor at) {
    List<Repair> ways = new ArrayList<>();
    List<Cursor> around = at.outwards();
    if (around.isEmpty() || at.text().equals(error.idiom().waiting())) {
      return ways;
    }
    // The section must begin before the pointer is loaded.
    String pointer = error.pointers().stream().findFirst().orElse("");
    Cursor use = around.get(around.size() - 1);
    Cursor first = pointer.isEmpty() ? use : use.firstAssignment(pointer).orElse(use);
    List<Cursor> rest = first.onwards().stream().takeWhile(next -> !next.leavesBlock()).toList();
    List<Cursor> lasts = new ArrayList<>(List.of(first.lastUse(pointer)));
    lasts.addAll(rest.subList(Math.max(0, rest.size() - 1), rest.size()));
    for (Bracket bracket : brackets(error)) {
      String title = "Put this between `" + bracket.open() + "` and `" + bracket.close() + "`";
      List<String> open = List.of(bracket.open());
      List<String> close = List.of(bracket.close());
      for (Cursor last : lasts) {
        if (!last.leavesBlock()) {
          ways.add(new Repair(title, first.surround(open, last, close)));
        } else if (last.equals(first)) {
          ways.add(new Repair(title, first.returnAround(open, close)));
        } else if (!last.returnAround(List.of(), close).isEmpty()) {
          ways.add(new Repair(title, first.before(open), last.returnAround(List.of(), close)));
        }
      }
    }
    Bracket reading = error.idiom().reading();
    Construct body = at.path().get(at.path().size() - 1);
    for (Bracket lock : error.idiom().locks(error.start())) {
      List<Splice> splices = new ArrayList<>();
      for (Construct statement : BufferLayout.leaves(body)) {
        String text = error.layout().text(statement);
        if (text.equals(reading.open()) || text.equals(reading.close())) {
          String instead = text.equals(reading.open()) ? lock.open() : lock.close();
          splices.add(new Splice(statement.start(), statement.end(), instead));
        }
      }
      ways.add(new Repair("Use `" + lock.open() + "` for `" + reading.open() + "`", splices));
    }
    return ways;
  }

  /** Registers the thread as a reader, just after the function's declarations. */
  static List<Repair> register(Complaint error, Cursor at) {
    List<Repair> ways = new ArrayList<>();
    for (String call : error.advice()) {
      if (call.matches("\\w+_register_thread\\(\\)")) {
        at.path().get(at.path().size() - 1).parts().stream()
            .flatMap(statement -> Cursor.at(error.layout(), statement.start()).stream())
            .filter(statement -> statement.declared().isEmpty())
            .findFirst()
            .ifPresent(
                first ->
                    ways.add(
                        new Repair(
                            "Call `" + call + "` first", first.before(List.of(call + ";")))));
      }
    }
    return ways;
  }

  /** The statements later in the same block, or in one around it, that end a section or a lock. */
  static List<Cursor> endsAfter(Complaint error, Cursor at) {
    List<String> ends = brackets(error).stream().map(Bracket::close).toList();
    return at.outwards().stream()
        .flatMap(outer -> outer.onwards().stream())
        .filter(later -> ends.contains(later.text()))
        .toList();
  }

  private static List<Bracket> brackets(Complaint error) {
    Idiom idiom = error.idiom();
    return Stream.concat(Stream.of(idiom.reading()), idiom.locks(error.start()).stream()).toList();
  }
}
