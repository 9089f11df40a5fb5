package vcgen.verifier.internal.explain;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import vcgen.frontend.source.Code;
import vcgen.frontend.source.Diagnostic;
import vcgen.invariants.formula.Sort;
import vcgen.invariants.formula.Structure;
import vcgen.invariants.formula.Term;
import vcgen.invariants.formula.Terms;
import vcgen.invariants.theory.Names;
import vcgen.obligations.Kind;
import vcgen.obligations.Obligation;
import vcgen.obligations.Triple;
import vcgen.verifier.evidence.HeapState;
import vcgen.verifier.evidence.Witness;

/** Reads the two states of a counterexample off a model. */
final class Witnesses {
  private Witnesses() {}

  static Witness of(
      RealState state, Labels labels, Triple triple, Obligation obligation, Dialect dialect) {
    Structure model = state.model();
    HeapState before = Snapshots.of(model, labels, dialect, dialect.logic().state());
    Optional<HeapState> after =
        obligation.kind() == Kind.SAFETY
            ? Optional.empty()
            : Optional.of(Snapshots.of(model, labels, dialect, triple.after()))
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
    Diagnostic failure = triple.failure();
    Set<String> leaked =
        failure != null
                && (failure.code() == Code.LEAK
                    || Telling.shortName(obligation).equals("safety.no-leak"))
            ? culprits(obligation.goal().fact().formula(), model, labels)
            : Set.of();
    return new Witness(
        after.isPresent() ? before : marked(before, leaked),
        after.map(last -> marked(last, leaked)),
        remarks);
  }

  /** The nodes for which a statement about every node fails. */
  private static Set<String> culprits(Term formula, Structure model, Labels labels) {
    Set<String> names = new HashSet<>();
    if (formula instanceof Term.And and) {
      and.operands().forEach(part -> names.addAll(culprits(part, model, labels)));
    } else if (formula instanceof Term.Forall all
        && all.variables().get(0).sort().equals(Names.LOC)) {
      Term rest = Terms.forall(all.variables().subList(1, all.variables().size()), all.body());
      for (int node = 0; node < model.size(Names.LOC); node++) {
        if (model.evaluate(rest, Map.of(all.variables().get(0), node)) == 0) {
          names.add(labels.of(Names.LOC, node));
        }
      }
    }
    return names;
  }

  /** Only a detached node can leak, and one that is lost has its mark already. */
  private static HeapState marked(HeapState state, Set<String> leaked) {
    List<HeapState.Location> nodes = new ArrayList<>();
    for (HeapState.Location node : state.nodes()) {
      List<String> status = new ArrayList<>(node.status());
      if (leaked.contains(node.name()) && !Collections.disjoint(status, HeapState.DETACHED)) {
        status.add(HeapState.LEAKED);
      }
      nodes.add(
          new HeapState.Location(
              node.name(),
              node.struct(),
              status,
              node.fields(),
              node.variables(),
              node.readers(),
              node.waitsFor()));
    }
    return new HeapState(nodes, state.threads(), state.nulls(), state.undefined(), state.others());
  }
}
