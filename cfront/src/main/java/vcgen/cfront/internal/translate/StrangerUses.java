package vcgen.cfront.internal.translate;

import java.util.Objects;
import vcgen.cfront.internal.contracts.Clause;
import vcgen.cfront.internal.structures.Anatomy;
import vcgen.cfront.internal.tree.Member;

/** What each use of a stranger asks of the caller: a clause, an assumption, or too much. */
record StrangerUses(Stride move) {
  /** The code needs the stranger to be a node under a clause, which is inferred if it may be. */
  Detour need(CTerm stranger, Anatomy.Kind kind, Clause.Word word) {
    new Strangers(move).adoptIfPromised(stranger, kind);
    String subject = Strangers.subject(stranger);
    Promise promise = move.run.promise;
    CTerm base = stranger.base();
    boolean counted = word == Clause.Word.PINS || word == Clause.Word.PUTS;
    boolean named = base.is(CTerm.Form.PARAMETER) || base.is(CTerm.Form.GLOBAL);
    if (!kind.primary()
        || (counted && subject.isEmpty())
        || (word == Clause.Word.TAKES
            && !named
            && move.plan.mayBeLent(kind.name())
            && promise.hasCaller())) {
      return adoptUnnamed(stranger, kind, word);
    } else if (subject.isEmpty()
        || !promise.hasCaller()
        || (move.is(Stride.Mark.CALLBACK) && !counted)
        || (!counted && !named)) {
      return move.refuse(
          Refusal.STRANGER,
          stranger.spelling(),
          word == Clause.Word.REMOVES ? "is unlinked" : "is linked or changed");
    } else if (move.plan.file.strict() || new Strangers(move).role(stranger) != null) {
      return move.fault(
          Misuse.NO_CLAUSE,
          subject,
          "be "
              + (counted ? "counted" : word == Clause.Word.TAKES ? "linked" : "unlinked")
              + " here",
          word.label() + " " + subject,
          promise.function);
    }
    promise.clauses.add(new Clause(word, subject, true));
    return new Detour(Detour.Kind.RESTART);
  }

  /** A part, or a counted or lent node, that no clause can name. */
  private Detour adoptUnnamed(CTerm stranger, Anatomy.Kind kind, Clause.Word word) {
    if (move.plan.file.strict()
        || (stranger.isStep() && stranger.base().is(CTerm.Form.GLOBAL))
        || stranger.is(CTerm.Form.GLOBAL)) {
      return move.refuse(Refusal.STRANGER, stranger.spelling(), "is made a part of a node");
    }
    if (word == Clause.Word.TAKES
        && !stranger.isStep()
        && !move.now.range(stranger).and(Range.ZERO).isEmpty()) {
      Stride empty = move.fork();
      empty.now.next = move.index;
      empty.now.narrow(stranger, Range.ZERO);
      empty.guess(stranger.spelling() + " is NULL", true);
      move.guess(stranger.spelling() + " is NULL", false);
    }
    move.assume(
        word.label(),
        word == Clause.Word.TAKES && kind.primary()
            ? "the `"
                + kind.name()
                + "` that `"
                + move.run.promise.function
                + "` gets from untracked code is in no such structure yet, and lives until it is"
                + " handed back"
            : kind.primary()
                ? "`"
                    + move.run.promise.function
                    + "` has a reference to the `"
                    + kind.name()
                    + "` that it finds through untracked memory"
                : "what `"
                    + move.run.promise.function
                    + "` stores as a node's `"
                    + kind.name()
                    + "` is memory that nothing else uses");
    new Strangers(move).adopt(stranger, kind, new Clause(word, "", false));
    return new Detour(Detour.Kind.AGAIN);
  }

  /** The code uses a member of the stranger that is no link. */
  void borrow(CTerm stranger, Anatomy.Kind kind) {
    String subject = Strangers.subject(stranger);
    Promise promise = move.run.promise;
    if (new Strangers(move).role(stranger) != null || stranger.base().is(CTerm.Form.GLOBAL)) {
      return;
    } else if ((move.plan.keptAsNumber && !stranger.is(CTerm.Form.PARAMETER))
        || !promise.hasCaller()) {
      throw move.refuse(Refusal.STRANGER, stranger.spelling(), "is followed");
    } else if (move.plan.file.strict()) {
      throw move.fault(
          Misuse.NO_CLAUSE,
          stranger.spelling(),
          "be used here",
          "borrows " + subject,
          promise.function);
    } else if (subject.isEmpty()) {
      move.assume(
          "borrows",
          "the `"
              + kind.name()
              + "` that `"
              + promise.function
              + "` gets from untracked code stays valid during the call");
    } else {
      move.run.seen.infer(
          promise.function, new Clause(Clause.Word.BORROWS, subject, true), move.place.span());
    }
  }

  /** The code loads a link of the stranger. A part that never changes is borrowed with it. */
  void follow(Spot.InStranger spot, Member link) {
    if (move.plan
            .anatomy
            .kind(Objects.requireNonNull(spot.kind().links().get(link)).kind())
            .primary()
        || move.plan.replacedParts.contains(link)) {
      if (move.plan.isCounted(spot.kind())) {
        throw need(spot.stranger(), spot.kind(), Clause.Word.PINS);
      }
      throw move.refuse(
          Refusal.STRANGER,
          spot.stranger().spelling(),
          "its link `" + link.name() + "` is followed");
    }
  }

  /** The code frees the stranger. That it may is only inferred if some caller can own a node. */
  void free(CTerm stranger, Anatomy.Kind kind) {
    new Strangers(move).adoptIfPromised(stranger, kind);
    if (stranger.base().is(CTerm.Form.PARAMETER)
        && move.run.promise.hasCaller()
        && !move.is(Stride.Mark.CALLBACK)) {
      throw move.plan.callersOwn
          ? need(stranger, kind, Clause.Word.TAKES)
          : move.fault(Misuse.UNOWNED, Strangers.subject(stranger));
    }
    throw move.refuse(Refusal.STRANGER, stranger.spelling(), "is freed");
  }
}
