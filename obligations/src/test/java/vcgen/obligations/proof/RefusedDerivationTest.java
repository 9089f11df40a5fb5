package vcgen.obligations.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import vcgen.frontend.derivation.Derivation;
import vcgen.frontend.derivation.Ghost;
import vcgen.frontend.derivation.Next;
import vcgen.frontend.derivation.Proof;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.derivation.Typed;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.Link;
import vcgen.frontend.types.Node;
import vcgen.frontend.types.Nullness;
import vcgen.invariants.theory.Theories;
import vcgen.obligations.lowering.Lowering;
import vcgen.obligations.lowering.RefusedException;

/** Derivations that do not cover their program never reach the solver. */
class RefusedDerivationTest {
  static final String POP =
      """
      WriteBegin;
      Node first = head.next;
      if (first != null) { head.next = first.next; Sync; Free(first); }
      WriteEnd;""";

  private final Forgery pop = Forgery.of(POP);

  @Test
  void aMissingStep() {
    assertRefused(
        pop.editActs(Rule.SYNC_STOP, act -> new Proof.Shift(act.rule(), act.ghost(), act.next())),
        "leaves out its action");
  }

  @Test
  void aStepTakenTwice() {
    assertRefused(
        pop.editActs(
            Rule.READ_H,
            act ->
                new Proof.Act(
                    act.rule(),
                    act.ghost(),
                    new Next.To(to(act).typed(), to(act).witnesses(), act))),
        "twice");
  }

  @Test
  void aMissingBranch() {
    assertRefused(
        pop.withCases(
            pop.derivation().cases().stream()
                .map(
                    at ->
                        new Derivation.Case(
                            at.point(), at.typed(), at.proofs().stream().limit(1).toList()))
                .toList()),
        "lacks the proof");
  }

  @Test
  void aMissingStart() {
    List<Derivation.Case> cases = pop.derivation().cases();
    assertRefused(pop.withCases(cases.subList(1, cases.size())), "does not start");
    assertRefused(pop.withCases(List.of()), "does not start");
  }

  @Test
  void aCaseAtNoPoint() {
    List<Derivation.Case> cases = new ArrayList<>(pop.derivation().cases());
    cases.add(new Derivation.Case(99, cases.get(0).typed(), List.of()));
    assertRefused(pop.withCases(cases), "at no point");
  }

  @Test
  void aJumpOverTheRest() {
    assertRefused(arriving(0), "wrong point");
    assertRefused(arriving(99), "at no case");
  }

  @Test
  void environmentsThatDoNotMeet() {
    assertRefused(
        pop.editActs(
            Rule.SYNC_STOP,
            act ->
                new Proof.Act(
                    act.rule(),
                    act.ghost(),
                    new Next.To(new Typed(Env.EMPTY, Map.of()), Map.of(), to(act).then()))),
        "no view shift");
  }

  @Test
  void aProofThatEndsEarly() {
    assertRefused(pop.editActs(Rule.FREE, act -> new Proof.GiveUp()), "gives up");
    assertRefused(
        pop.editActs(Rule.FREE, act -> new Proof.Act(act.rule(), act.ghost(), Next.End.FAULTED)),
        "gives up");
    assertRefused(
        pop.editActs(Rule.FREE, act -> new Proof.Act(act.rule(), act.ghost(), Next.End.EXITED)),
        "ends a thread");
  }

  @Test
  void aNullDereferenceThatMerelyStops() {
    assertRefused(
        Forgery.of("ReadBegin; n = head.next.key; ReadEnd;")
            .rewrite(
                proof ->
                    proof instanceof Proof.Failed failed
                        ? new Proof.Halt(Rule.READ_DATA, failed.error())
                        : proof,
                env -> env),
        "stops a thread");
  }

  @Test
  void aLeakInAThreadThatNeverEnds() {
    assertRefused(
        Forgery.of("Node lost = new; while (true) { ReadBegin; ReadEnd; }").hideErrors(),
        "no variable leads to");
  }

  @Test
  void anEnvironmentThatConstrainsTheResult() {
    assertRefused(
        pop.editNodes((env, nodes) -> nodes.put(Next.RESULT, new Node.Seen("Node", Nullness.NULL))),
        "reserved");
  }

  @Test
  void aPathInACircle() {
    assertRefused(
        pop.editNodes(
            (env, nodes) ->
                nodes.put(
                    50, new Node.Linked("Node", Nullness.MAYBE, Link.repetition(50, List.of())))),
        "does not start at the root");
  }

  @Test
  void anUnknownNodeOrStruct() {
    assertRefused(
        pop.editActs(
            Rule.UNLINK, act -> new Proof.Act(act.rule(), new Ghost.Unlink(50), act.next())),
        "does not have");
    assertRefused(
        pop.editNodes((env, nodes) -> nodes.put(50, new Node.Seen("Other", Nullness.NULL))),
        "does not declare");
  }

  @Test
  void anAnnotationWithNoWitnesses() {
    Forgery annotated =
        Forgery.of("WriteBegin; Node a = head.next; assert { a: rcuItr next {} } WriteEnd;");
    assertRefused(
        annotated.editActs(Rule.CONSEQ, act -> new Proof.Act(act.rule(), Ghost.NONE, act.next())),
        "no witnesses");
    assertRefused(
        annotated.editActs(
            Rule.CONSEQ,
            act -> new Proof.Act(act.rule(), new Ghost.Paths(List.of(List.of())), act.next())),
        "no witnesses");
  }

  @Test
  void aMissingFunction() {
    Lowering lowering = new Lowering(pop.program(), Theories.load("repaired"), false);
    lowering.requireAll(List.of(pop.derivation()));
    assertThatThrownBy(() -> lowering.requireAll(List.of())).isInstanceOf(RefusedException.class);
    assertThatThrownBy(() -> lowering.requireAll(List.of(Forgery.of("skip;").derivation())))
        .isInstanceOf(RefusedException.class);
  }

  @Test
  void anErrorWithNoAttemptStaysOnATriple() {
    assertThat(Forgery.of("WriteBegin; SyncStop; WriteEnd;").lower())
        .anyMatch(triple -> triple.failure() != null);
  }

  private Forgery arriving(int target) {
    return pop.rewrite(
        proof -> proof instanceof Proof.Arrive ? new Proof.Arrive(target) : proof, env -> env);
  }

  private static Next.To to(Proof.Act act) {
    return (Next.To) act.next();
  }

  private static void assertRefused(Forgery forgery, String reason) {
    assertThatThrownBy(forgery::lower)
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(reason);
  }
}
