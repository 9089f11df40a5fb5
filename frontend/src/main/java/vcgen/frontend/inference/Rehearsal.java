package vcgen.frontend.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import vcgen.frontend.derivation.Ghost;
import vcgen.frontend.derivation.Proof;
import vcgen.frontend.types.Node;
import vcgen.frontend.types.Stake;

/**
 * The ghost update of a store that T-Splice refuses. It accounts for all that is right about the
 * store, so that what Z3 refutes is the mistake. With none, every store would break an invariant.
 */
final class Rehearsal {
  private final Shape shape;
  private final int old;
  private final List<Integer> stay = new ArrayList<>();
  private final List<Branch> branches = new ArrayList<>();
  private final SortedMap<Integer, Integer> tokens = new TreeMap<>();

  private Rehearsal(Shape shape, int old) {
    this.shape = shape;
    this.old = old;
  }

  /** The proof, with a ghost update if it is a failed store of {@code value} over {@code old}. */
  static Proof of(Proof proof, Crossing crossing, Shape shape, int old, int value) {
    if (proof instanceof Proof.Failed failed && failed.attempt() instanceof Proof.Act act) {
      Rehearsal rehearsal = new Rehearsal(shape, old);
      Ghost ghost = rehearsal.ghost(value);
      Shape after = shape.copy();
      after.witnesses.putAll(shape.witnesses);
      rehearsal.stay.stream()
          .filter(id -> shape.held(id) != null)
          .forEach(id -> after.makeStale(id, null));
      return crossing.fail(failed.error(), act.rule(), ghost, after);
    }
    return proof;
  }

  private Ghost ghost(int value) {
    if (fits(value)) {
      take(value);
    }
    return new Ghost.Splice(old, stay, Branch.hangs(shape, branches), List.of(), List.of(), tokens);
  }

  /** Whether the node may be below the field, given those that are there already. */
  private boolean fits(int id) {
    if (shape.isNull(id) || stay.contains(id)) {
      return false;
    } else if (shape.inTree(id)) {
      return Aliasing.isWithin(shape, old, id)
          && stay.stream()
              .filter(shape::inTree)
              .noneMatch(
                  kept -> Aliasing.isWithin(shape, kept, id) || Aliasing.isWithin(shape, id, kept));
    }
    Node.Held held = shape.held(id);
    return held != null && held.status() != Node.Status.UNLINKED;
  }

  private void take(int id) {
    stay.add(id);
    Node.Held held = shape.held(id);
    if (held == null) {
      return;
    }
    if (shape.layout().isWeak(held.struct()) && !held.spent()) {
      int used = shape.stakes.nodes.keySet().stream().mapToInt(Stake::slot).max().orElse(0);
      tokens.put(used + 1 + tokens.size(), id);
    }
    for (Branch branch : Branch.from(shape, id)) {
      if (!shape.layout().isHidden(branch.field()) && fits(branch.child())) {
        branches.add(branch);
        take(branch.child());
      }
    }
  }
}
