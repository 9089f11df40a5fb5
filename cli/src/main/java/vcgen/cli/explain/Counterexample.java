package vcgen.cli.explain;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import vcgen.cli.report.Json;
import vcgen.cli.result.Attachment;
import vcgen.invariants.formula.Sort;
import vcgen.invariants.formula.Structure;
import vcgen.invariants.formula.Term;
import vcgen.invariants.theory.Logic;
import vcgen.obligations.Kind;
import vcgen.obligations.Triple;

/**
 * A smallest state from which a step breaks an obligation.
 *
 * @param after the state that the step leads to, unless it faults or changes nothing
 * @param remarks what holds in both, such as which of a rule's parameters are equal
 */
public record Counterexample(Snapshot before, Optional<Snapshot> after, List<String> remarks)
    implements Attachment {
  static Counterexample of(RealState state, Labels labels, Triple triple, Kind kind, Logic logic) {
    Structure model = state.model();
    Snapshot before = Snapshots.of(model, labels, logic, logic.state());
    Optional<Snapshot> after =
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
    return new Counterexample(before, after, remarks);
  }

  /** What to call the first state. */
  public String firstHeading() {
    return after.isPresent() ? "before" : "at this step";
  }

  @Override
  public List<String> lines() {
    List<String> lines =
        new ArrayList<>(
            after
                .map(state -> Drawing.of(before, state))
                .orElseGet(() -> Drawing.of(firstHeading(), before)));
    lines.addAll(remarks);
    return lines;
  }

  @Override
  public void writeFields(JsonGenerator json) throws IOException {
    json.writeObjectFieldStart("counterexample");
    before.write(json, "before");
    if (after.isPresent()) {
      after.get().write(json, "after");
    }
    Json.strings(json, "remarks", remarks);
    Json.strings(json, "drawing", lines());
    json.writeEndObject();
  }
}
