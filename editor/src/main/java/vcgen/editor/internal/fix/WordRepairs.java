package vcgen.editor.internal.fix;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import vcgen.editor.internal.text.Buffer;
import vcgen.editor.internal.text.BufferLayout;
import vcgen.editor.internal.text.Lexeme;

/** Repairs that change a word or two: a spelling, an annotation, an accessor or a contract. */
final class WordRepairs {
  private static final Pattern STORE =
      Pattern.compile(
          "([^=;]+?)\\s*=(?!=)\\s*([^;]+);|(?:WRITE_ONCE|RCU_INIT_POINTER)\\s*(\\(.*;)");

  private WordRepairs() {}

  /** Writes what the help quotes in the place of the error, or adds the sign that is missing. */
  static List<Repair> spelling(Complaint error) {
    List<Repair> ways = new ArrayList<>();
    String found = error.text();
    for (String advice : error.advice()) {
      // A word that does not belong may be noticed only at the next one.
      List<Lexeme> upTo = error.layout().lexemes(0, error.end());
      Optional<Lexeme> stray =
          upTo.stream()
              .skip(Math.max(0, upTo.size() - 2))
              .filter(it -> it.text().equals(advice))
              .findFirst();
      if (stray.isPresent()) {
        int end = stray.get().end();
        end += error.layout().buffer().text().startsWith(" ", end) ? 1 : 0;
        ways.add(new Repair("Remove `" + advice + "`", new Splice(stray.get().start(), end, "")));
      } else if (advice.endsWith(";")) {
        for (Cursor at : error.cursor().filter(Cursor::isSimple).stream().toList()) {
          List<String> argument =
              Idiom.find("^" + Pattern.quote(found) + "\\s*\\(([^,)]*)", at.text());
          if (!argument.isEmpty() && !advice.contains("=")) {
            String statement = advice.replace("(x)", "(" + argument.get(0) + ")");
            ways.add(new Repair("Write `" + statement + "`", at.replace(statement)));
          }
        }
      } else if (!found.isEmpty()
          && advice.matches("(?U)\\w+|\\W+")
          && error.advice().indexOf(advice) == 0) {
        ways.add(
            new Repair("Write `" + advice + "`", new Splice(error.start(), error.end(), advice)));
      }
    }
    if (error.issue().help() == null) {
      for (String sign : Complaint.quoted(error.issue().message())) {
        if (sign.matches("[;)]")) {
          ways.add(new Repair("Add `" + sign + "`", Splice.insert(error.start(), sign)));
        }
      }
    }
    return ways;
  }

  static List<Repair> withoutClaim(Complaint error) {
    int start = error.start();
    int end = error.end();
    List<Lexeme> after = error.layout().lexemes(end, Integer.MAX_VALUE);
    List<Lexeme> before = error.layout().lexemes(0, start);
    if (after.size() > 1 && after.get(0).text().equals(",")) {
      end = after.get(1).start();
    } else if (!before.isEmpty()) {
      Lexeme last = before.get(before.size() - 1);
      start = last.text().equals(",") ? last.start() : last.end();
    }
    return List.of(new Repair("Leave this out of the annotation", new Splice(start, end, "")));
  }

  /** The RCU form of a store, a load or a list operation in C. */
  static List<Repair> accessors(Complaint error, Cursor at) {
    List<Repair> ways = new ArrayList<>();
    if (!error.idiom().isC()) {
      return ways;
    }
    for (String name : Idiom.find("^((?:cds_)?h?(?:list|ash)_\\w+)\\s*\\(", at.text())) {
      int start = at.statement().start();
      for (String safe : List.of(name + "_rcu", name.replace("_init", "") + "_rcu")) {
        if (!name.endsWith("_rcu")) {
          ways.add(
              new Repair("Write `" + safe + "`", new Splice(start, start + name.length(), safe)));
        }
      }
    }
    Matcher store = STORE.matcher(at.text());
    if (error.issue().isError() && at.isSimple() && at.declared().isEmpty() && store.matches()) {
      String arguments =
          Objects.requireNonNullElse(
              store.group(3), "(" + store.group(1) + ", " + store.group(2) + ");");
      ways.add(
          new Repair(
              "Publish with `rcu_assign_pointer`", at.replace("rcu_assign_pointer" + arguments)));
    } else if (!error.issue().isError() && error.text().matches("(?U)\\w+((\\.|->)\\w+)*")) {
      ways.add(
          new Repair(
              "Load with `rcu_dereference`",
              new Splice(error.start(), error.end(), "rcu_dereference(" + error.text() + ")")));
    }
    return ways;
  }

  /** The clause that the help offers, above the function with the error or one that calls it. */
  static List<Repair> clauses(Complaint error) {
    Buffer buffer = error.layout().buffer();
    List<BufferLayout.Routine> routines = new ArrayList<>();
    error.layout().routineAt(error.start()).ifPresent(routines::add);
    for (Cursor call : error.related()) {
      error.layout().routineAt(call.statement().start()).ifPresent(outer -> routines.add(0, outer));
    }
    List<Repair> ways = new ArrayList<>();
    for (String clause :
        Idiom.find("(/\\* vcgen: .*?\\*/)", Objects.requireNonNullElse(error.issue().help(), ""))) {
      // A word in capitals is a blank for the user to fill in, unless the file has such a name.
      List<String> blanks = Idiom.find("\\b([A-Z]{2,})\\b", clause);
      boolean complete =
          blanks.stream().noneMatch(word -> error.layout().unusedName(word).equals(word));
      for (BufferLayout.Routine routine : complete ? routines : List.<BufferLayout.Routine>of()) {
        ways.add(
            new Repair(
                "Make callers of `" + routine.name().text() + "` responsible: `" + clause + "`",
                Splice.insert(routine.start(), clause + buffer.newline())));
      }
    }
    return ways;
  }
}
