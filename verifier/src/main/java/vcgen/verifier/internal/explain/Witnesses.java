package vcgen.verifier.internal.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import vcgen.invariants.formula.Sort;
import vcgen.invariants.formula.Structure;
import vcgen.invariants.formula.Term;
import vcgen.invariants.theory.Logic;
import vcgen.obligations.Kind;
import vcgen.obligations.Triple;
import vcgen.verifier.evidence.HeapState;
import vcgen.verifier.evidence.Witness;

/** Reads the two states of a counterexample off a model. */
final class Witnesses {
  private Witnesses() {}

  static Witness of(RealState state, Labels labels, Triple triple, Kind kind, Logic logic) {
    Structure model = state.model();
    HeapState before = Snapshots.of(model, labels, logic, logic.state());
    Optional<HeapState> after =
        kind == Kind.SAFETY
            ? Optional.empty()
            : Optional.of(Snapshots.of(model, labels, logic, triple.after()))
                .filter(changed -> !changed.equals(before));
    List<String> equations = new ArrayList<>();
    for (Term leaf : labels.others()) {
      // A program's other names are its variables, which the drawing shows.
      if (triple.caption().site() == null || leaf.sort().equals(Sort.BOOL)) {
        labels
            .nameOf(leaf)
            .ifPresent(
                name -> equations.add(name + " = " + labels.of(leaf.sort(), model.evaluate(leaf))));
      }
    }
    List<String> remarks = new ArrayList<>();
    if (!equations.isEmpty()) {
      remarks.add("where " + String.join(", ", equations));
    }
    if (!state.walked()) {
      remarks.add(
          "here `above` and `side` are not the heap's true reachability, which this theory allows");
    }
    return new Witness(before, after, remarks);
  }
}
