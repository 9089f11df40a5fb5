package vcgen.verifier.internal.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import vcgen.invariants.formula.Term;
import vcgen.invariants.formula.Terms;
import vcgen.invariants.theory.Names;
import vcgen.invariants.theory.State;

/** What is asked of a state that is to be shown, beyond the formulas that it must satisfy. */
record Demands(Dialect dialect, State state) {
  private static final Term.Bound NODE = new Term.Bound("o", Names.LOC);
  private static final Term.Bound FIELD = new Term.Bound("f", Names.FLD);
  private static final Term.Bound THREAD = new Term.Bound("t", Names.TID);
  private static final Term.Bound VARIABLE = new Term.Bound("x", Names.VAR);
  private static final Term.Bound LOCK = new Term.Bound("L", Names.LOCK);

  /** What holds of every real state, and can be said only once the locations are known. */
  List<Term> real(List<Term> locations) {
    List<Term> all = new ArrayList<>();
    Term declared = Terms.equal(read("struct", NODE), read("home", FIELD));
    all.add(
        Terms.forall(
            List.of(NODE, FIELD),
            Terms.implies(
                Terms.and(read("alloc", NODE), declared),
                some(locations, value -> read("h", NODE, FIELD, value)))));
    all.add(
        Terms.forall(
            List.of(VARIABLE, THREAD),
            Terms.or(
                read("U", VARIABLE, THREAD),
                some(locations, value -> read("s", VARIABLE, THREAD, value)))));
    // With these, the top of a linked node is a root, and the top of a shared part has a count.
    Term hangs = some(locations, parent -> read("above", parent, NODE));
    if (dialect.forest()) {
      all.add(everyNode(read("live", NODE), Terms.or(read("root", NODE), hangs)));
    }
    if (dialect.counted()) {
      all.add(
          everyNode(read("shared", NODE), Terms.or(read("counted", read("struct", NODE)), hangs)));
    }
    return all;
  }

  /**
   * What a picture is clearer without, such as others' variables, a grace period and a free list.
   */
  List<Term> wishes() {
    Term mine = Terms.equal(THREAD, Names.ME);
    List<Term> all = new ArrayList<>();
    all.add(Terms.forall(List.of(VARIABLE, THREAD), Terms.or(mine, read("U", VARIABLE, THREAD))));
    all.add(
        Terms.and(
            Terms.forall(THREAD, Terms.not(read("B", THREAD))),
            everyNode(read("inF", NODE), read("frb", NODE))));
    if (dialect.forest()) {
      all.add(read("ready"));
      all.add(Terms.forall(THREAD, Terms.not(read("sole", THREAD))));
      all.add(
          Terms.forall(
              LOCK,
              Terms.implies(read("held", LOCK), Terms.equal(read("holder", LOCK), Names.ME))));
      all.add(Terms.forall(NODE, Terms.not(read("retired", NODE))));
      all.add(Terms.forall(FIELD, Terms.not(read("hidden", FIELD))));
      all.add(Terms.forall(FIELD, Terms.not(read("total", FIELD))));
    }
    return all;
  }

  /** Another thread observes a node that is gone afterwards. */
  Term robbedReader(State after) {
    return Terms.not(
        Terms.forall(
            List.of(THREAD, NODE),
            Terms.implies(
                Terms.and(Terms.notEqual(THREAD, Names.ME), read("iter", THREAD, NODE)),
                after.read("alloc", List.of(NODE)))));
  }

  private static Term everyNode(Term condition, Term conclusion) {
    return Terms.forall(NODE, Terms.implies(condition, conclusion));
  }

  private static Term some(List<Term> locations, Function<Term, Term> formula) {
    return Terms.or(locations.stream().map(formula).toList());
  }

  private Term read(String name, Term... arguments) {
    return state.read(name, List.of(arguments));
  }
}
