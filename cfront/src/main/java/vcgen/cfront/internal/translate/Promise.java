package vcgen.cfront.internal.translate;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.contracts.Clause;
import vcgen.cfront.internal.flow.Functions;
import vcgen.cfront.internal.structures.Slot;
import vcgen.cfront.internal.tree.CFunction;

/** The contract of one entry point, for one structure, as it is given and guessed so far. */
final class Promise {
  final CFunction function;

  /** Whether it is a thread that the file starts, and with which argument, if that is known. */
  boolean thread;

  @Nullable CTerm argument;

  final Set<Clause> clauses = new LinkedHashSet<>();

  /** The locks that the caller holds, with their addresses where those are known. */
  final Map<Slot, CTerm> locks = new LinkedHashMap<>();

  /** The locks that a clause puts in some object, without saying which. */
  final Set<Slot> indirect = new HashSet<>();

  /** Whether it is alone until its object or an entry point escapes. */
  boolean aloneAtFirst;

  /** After which position it is alone, or the last user. */
  int @Nullable [] teardown;

  boolean aloneAtLast;

  /**
   * Whether a lock may protect its reads of somebody else's structure, which are then not checked.
   */
  boolean excused;

  /** Whether the teardown is only inferred because it frees the head's object. */
  boolean mustFree;

  /** What the function's marks, and the tables that hold it, suggest. */
  final Set<Clause> hints = new LinkedHashSet<>();

  Promise(CFunction function, Surroundings file) {
    this.function = function;
    for (Clause clause : file.book().written(function)) {
      (clause.word().compareTo(Clause.Word.PURE) < 0 ? clauses : hints).add(clause);
    }
    file.entries()
        .tables()
        .getOrDefault(function, Set.of())
        .forEach(member -> hints.addAll(file.book().modelled(member.toString())));
  }

  boolean has(Clause.Word word) {
    return clauses.stream().anyMatch(clause -> clause.word() == word);
  }

  boolean isHinted(Clause.Word word) {
    return hints.stream().anyMatch(clause -> clause.word() == word);
  }

  boolean isMain() {
    return Functions.isMain(function);
  }

  /** Whether there is a caller who could promise anything. */
  boolean hasCaller() {
    return !thread && !isMain();
  }
}
