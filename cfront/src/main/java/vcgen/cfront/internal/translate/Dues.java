package vcgen.cfront.internal.translate;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import vcgen.cfront.CStructure;
import vcgen.cfront.internal.contracts.Clause;
import vcgen.cfront.internal.flow.Functions;
import vcgen.cfront.internal.structures.Anatomy;
import vcgen.cfront.internal.tree.CFunction;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.CVariable;
import vcgen.cfront.internal.tree.Member;

/** A written clause binds every path of its function, even one that never uses the pointer. */
record Dues(Stride move) {
  /** A clause whose pointer a structure has taken for one of its nodes. */
  record Met(CFunction function, Clause clause) {}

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

  /** Whether the caller waits for this node's grace period. A clause that names it decides. */
  boolean callerWaitsFor(String subject) {
    return Stream.of(subject, "*")
        .map(
            name ->
                written(Clause.Word.GIVES).stream()
                    .filter(clause -> clause.pointer().equals(name))
                    .toList())
        .filter(clauses -> !clauses.isEmpty())
        .limit(1)
        .anyMatch(clauses -> clauses.stream().allMatch(Clause::unlinked));
  }

  void noteUnused(CTerm result) {
    for (Clause clause : written(Clause.Word.PUTS, Clause.Word.GIVES)) {
      boolean gives = clause.word() == Clause.Word.GIVES;
      boolean used = move.now.cells.containsKey(new Strangers(move).note(clause.pointer()));
      if (gives && (used || isNode(clause.pointer()))) {
        move.run.seen.adopted.add(clause);
      }
      if (!used && (!gives || gives(clause.pointer(), result))) {
        move.run.seen.unused.putIfAbsent(clause, move.place.span());
      }
    }
  }

  /** Lists those paths as assumptions, if the clause is about this structure. */
  static void list(Promise promise, Sightings seen) {
    seen.unused.forEach(
        (clause, span) -> {
          boolean gives = clause.word() == Clause.Word.GIVES;
          if (seen.adopted.contains(clause)) {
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

  /** The assumptions of a structure for the written clauses that no structure of the file met. */
  static List<CStructure.Assumption> unmet(Slicer.Sliced sliced, Set<Met> met) {
    List<CStructure.Assumption> listed = new ArrayList<>();
    sliced
        .clauses()
        .forEach(
            (function, clauses) ->
                clauses.stream()
                    .filter(clause -> binds(clause) && !met.contains(new Met(function, clause)))
                    .map(
                        clause ->
                            new CStructure.Assumption(
                                clause.word().label(),
                                "`"
                                    + function
                                    + ": "
                                    + clause.text()
                                    + "` is not about this structure, as no path uses `"
                                    + clause.pointer()
                                    + "` as its node",
                                function.at().span(),
                                true))
                    .forEach(listed::add));
    return listed;
  }

  private static boolean binds(Clause clause) {
    return !clause.inferred()
        && switch (clause.word()) {
          case PUTS, RELEASES -> true;
          case GIVES -> !clause.pointer().equals("*");
          default -> false;
        };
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
