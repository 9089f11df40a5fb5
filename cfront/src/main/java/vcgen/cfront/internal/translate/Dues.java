package vcgen.cfront.internal.translate;

import java.util.List;
import vcgen.cfront.internal.contracts.Clause;
import vcgen.cfront.internal.flow.Functions;
import vcgen.cfront.internal.structures.Anatomy;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.CVariable;
import vcgen.cfront.internal.tree.Member;

/** A written clause binds every path of its function, even one that never uses the pointer. */
record Dues(Stride move) {
  /** A parameter that points at a count, such as a {@code kref}, stands for its node. */
  void receive(CVariable parameter) {
    Promise promise = move.run.promise;
    Functions functions = move.plan.file.functions();
    List<Object> alike =
        functions.mentioned().stream()
            .filter(
                thing ->
                    thing instanceof Member member
                        && member.type().equals(parameter.type().target()))
            .toList();
    for (Member count : move.plan.counts) {
      Anatomy.Kind kind = move.plan.anatomy.primary(count.owner());
      boolean meant =
          functions.reaching(List.of(count)).contains(promise.function)
              || !functions.reaching(alike).contains(promise.function);
      for (Clause clause : written(Clause.Word.PUTS, Clause.Word.RELEASES)) {
        if (kind != null
            && meant
            && alike.contains(count)
            && clause.subject().equals(parameter.name())) {
          new Strangers(move)
              .adopt(CTerm.of(CTerm.Form.PARAMETER, parameter).outer(count), kind, clause);
        }
      }
    }
  }

  /** Whether the caller gets this node. It keeps it if the function returns an error. */
  boolean gives(String subject, CTerm result) {
    boolean fails =
        move.run.promise.function.type().result() instanceof CType.Scalar
            && move.now.range(result).within(Range.ERRORS);
    return !fails
        && written(Clause.Word.GIVES).stream().anyMatch(clause -> clause.pointer().equals(subject));
  }

  void noteUnused(CTerm result) {
    for (Clause clause : written(Clause.Word.PUTS, Clause.Word.GIVES)) {
      boolean due =
          clause.word() == Clause.Word.PUTS
              || (gives(clause.pointer(), result) && isNode(clause.pointer()));
      if (due && !move.now.cells.containsKey(new Strangers(move).note(clause.pointer()))) {
        move.run.seen.unused.putIfAbsent(clause, move.place.span());
      }
    }
  }

  /** Lists those paths as assumptions, if the clause is about this structure. */
  static void list(Promise promise, Sightings seen) {
    seen.unused.forEach(
        (clause, span) -> {
          boolean gives = clause.word() == Clause.Word.GIVES;
          if (gives || seen.adopted.contains(clause)) {
            seen.assume(
                clause.word().label(),
                "where `"
                    + promise.function
                    + "` returns without "
                    + (gives ? "unlinking `" : "putting `")
                    + clause.pointer()
                    + "`, "
                    + (gives ? "that node is not linked" : "it was given no reference"),
                span,
                true);
          }
        });
  }

  private boolean isNode(String name) {
    return !move.plan.anatomy.foreign() && new Strangers(move).isNodeParameter(name);
  }

  private List<Clause> written(Clause.Word... words) {
    return move.run.promise.clauses.stream()
        .filter(clause -> !clause.inferred() && List.of(words).contains(clause.word()))
        .toList();
  }
}
