package vcgen.editor.internal.fix;

import java.util.ArrayList;
import java.util.List;
import vcgen.frontend.source.Code;

/**
 * Guesses at repairs. Each list holds ways to do one thing, the best first, and most of them are
 * wrong: {@link QuickFixes} tries them.
 */
final class Proposals {
  private Proposals() {}

  static List<List<Repair>> of(Complaint error) {
    List<List<Repair>> all = new ArrayList<>();
    if (error.is(Code.SYNTAX) || error.is(Code.DECLARATION)) {
      all.add(WordRepairs.spelling(error));
    } else if (error.is(Code.ANNOTATION)) {
      all.add(WordRepairs.withoutClaim(error));
    }
    error.cursor().ifPresent(at -> all.addAll(forStatement(error, at)));
    if (error.idiom().isC()) {
      all.add(WordRepairs.clauses(error));
    }
    return all;
  }

  private static List<List<Repair>> forStatement(Complaint error, Cursor at) {
    if (error.is(Code.EARLY_FREE)) {
      return List.of(FreeRepairs.waitFirst(error, at), FreeRepairs.defer(error, at));
    } else if (error.is(Code.DOUBLE_FREE)) {
      return List.of(FreeRepairs.once(at));
    } else if (error.is(Code.LEAK)) {
      return List.of(FreeRepairs.free(error, at), FreeRepairs.keepRest(error, at));
    } else if (error.is(Code.USE_AFTER_FREE)) {
      return List.of(FreeRepairs.postpone(error));
    } else if (error.is(Code.NULL_DEREFERENCE)) {
      return List.of(GuardRepairs.testFirst(error, at));
    } else if (error.is(Code.SECTION)) {
      return List.of(
          GuardRepairs.balance(error, at),
          GuardRepairs.enclose(error, at),
          GuardRepairs.register(error, at));
    } else if (error.is(Code.ORDERING) || error.is(Code.SHAPE)) {
      return List.of(WordRepairs.accessors(error, at));
    }
    return List.of();
  }
}
