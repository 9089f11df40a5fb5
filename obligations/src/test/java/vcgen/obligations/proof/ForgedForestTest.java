package vcgen.obligations.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vcgen.encoding.Limits;
import vcgen.encoding.Prover;
import vcgen.frontend.derivation.Ghost;
import vcgen.frontend.derivation.Next;
import vcgen.frontend.derivation.Proof;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Claim;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Policy;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.Exclusion;
import vcgen.frontend.types.Stake;
import vcgen.obligations.lowering.RefusedException;

/** The checker for forests is not trusted either: the lowering or Z3 catches each of its lies. */
class ForgedForestTest {
  private static final Prover PROVER = new Prover(Limits.DEFAULT);
  private static final Field NEXT = new Field("Node", "next", "Node");

  private static final String POP =
      "void pop() { WriteBegin(one); Node n = head.next; if (n != null) { Unlink(n, next); FreeRcu(n); } WriteEnd(one); }";
  private static final String CALLBACK =
      """
      void release(User u) { Free(u.name); Free(u); }
      void drop() { WriteBegin; User u = users.next; if (u != null) { Unlink(u, next); CallRcu(u, release); } WriteEnd; }""";
  private static final String VISIT =
      """
      void visit() { ReadBegin; Node n = head.next; if (n != null && !TryGet(n)) n = null; ReadEnd;
        if (n != null && Put(n)) FreeRcu(n); }""";

  @AfterAll
  static void closeProver() {
    PROVER.close();
  }

  @Test
  void honestDerivationsAreProved() {
    assertThat(ForestForgery.of(POP + CALLBACK).refuted(PROVER)).isEmpty();
    assertThat(ForestForgery.of(VISIT).refuted(PROVER)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          T-Free/WITR | WriteBegin; Node n = head.next; if (n != null) { Unlink(n, next); Free(n); } WriteEnd;
          T-FreeRcu/post.owned | WriteBegin; User u = users.next; if (u != null) { Unlink(u, next); FreeRcu(u); } WriteEnd;
          T-UnlinkH/safety.may-write | ReadBegin; Node n = head.next; if (n != null) Unlink(n, next); ReadEnd;
          T-ReadData/safety.allocated | Node n = head.next; if (n != null) k = n.key;
          T-SyncStart/safety.may-wait | ReadBegin; ReadBegin; ReadEnd; Sync; ReadEnd;
          ToRCUWrite/safety.not-held | Node a = table[k]; Node b = table[k + 1]; WriteBegin(a); WriteBegin(b); WriteEnd(b); WriteEnd(a);
          T-Put/safety.own-token | ReadBegin; Node n = head.next; if (n != null) Put(n); ReadEnd;
          T-Exit/safety.no-token | ReadBegin; Node n = head.next; if (n != null) TryGet(n); ReadEnd;
          """)
  void aFaultyStepIsRefuted(String obligation, String statements) {
    assertThat(ForestForgery.of("void f(int k) {" + statements + "}").refuted(PROVER))
        .contains(obligation);
  }

  @Test
  void theLastPutLeavesAnUnlinkedNode() {
    String annotated = VISIT.replace("FreeRcu(n);", "{ assert { n: unlinked } FreeRcu(n); }");
    assertThat(ForestForgery.of(annotated).refuted(PROVER)).isEmpty();
  }

  @Test
  void anAnnotationOnANodeThatIsNoLongerOwned() {
    ForestForgery forged =
        ForestForgery.of(
                "void f() { ReadBegin; WriteBegin; Node n = head.next; if (n != null) { Unlink(n, next); FreeRcu(n);"
                    + " assert { n: rcuItr } n = n.next; } WriteEnd; ReadEnd; }")
            .rewritten(ForgedForestTest::claimingUnlinked);
    assertThat(forged.refuted(PROVER)).containsExactly("T-Conseq/annotation.n");
  }

  private static Action claimingUnlinked(Action action) {
    if (!(action instanceof Action.Assert annotation)) {
      return action;
    }
    Claim old = annotation.claims().get(0);
    return new Action.Assert(
        List.of(
            new Claim(old.variable(), Claim.Kind.UNLINKED, old.path(), old.fields(), old.span())),
        false);
  }

  @Test
  void aWrongGuard() {
    ForestForgery pop = ForestForgery.of(POP);
    Policy lie = new Policy(Map.of("head", "other"), Set.of(), Set.of(), Map.of(), Set.of());
    assertThat(pop.with(lie).refuted(PROVER)).anyMatch(name -> name.endsWith(":linked"));
  }

  @Test
  void aHiddenFieldThatReadersFollow() {
    ForestForgery walk =
        ForestForgery.of(
            "void f() { ReadBegin; Node n = head.next; if (n != null) n.key = 1; ReadEnd; n = new; n.next = null; Free(n); }");
    Policy lie = new Policy(walk.policy().guards(), Set.of(NEXT), Set.of(), Map.of(), Set.of());
    assertThat(walk.with(lie).refuted(PROVER)).contains("T-ReadH/WITR");
  }

  @Test
  void aWrongProtocol() {
    ForestForgery visit = ForestForgery.of(VISIT);
    Policy lie =
        new Policy(
            visit.policy().guards(),
            Set.of(),
            Set.of(),
            Map.of("Node", Policy.Protocol.WEAK),
            Set.of());
    assertThat(visit.with(lie).refuted(PROVER)).contains("T-Put/post.claims");
  }

  @Test
  void aCallbackThatIsGivenLessThanItExpects() {
    ForestForgery forged =
        ForestForgery.of(CALLBACK)
            .each(
                one ->
                    one.editActs(
                        Rule.CALL_RCU,
                        act -> {
                          Ghost.Spawn spawn = (Ghost.Spawn) act.ghost();
                          return new Proof.Act(
                              act.rule(),
                              new Ghost.Spawn(
                                  spawn.nodes().subList(0, 1), spawn.start(), spawn.witnesses()),
                              act.next());
                        }));
    assertThat(forged.refuted(PROVER)).anyMatch(name -> name.startsWith("T-CallRcu/callback."));
  }

  @Test
  void aCallbackThatIsNeverChecked() {
    ForestForgery forged =
        ForestForgery.of(CALLBACK)
            .each(
                one ->
                    one.derivation().body().name().equals("drop") ? one : one.withCases(List.of()));
    refused(forged, "a callback starts in no case of its own");
  }

  @Test
  void aCallbackWithNoStart() {
    ForestForgery forged =
        ForestForgery.of(CALLBACK)
            .each(
                one ->
                    one.editActs(
                        Rule.CALL_RCU, act -> new Proof.Act(act.rule(), Ghost.NONE, act.next())));
    assertThat(forged.refuted(PROVER)).contains("T-CallRcu/safety.unreachable");
  }

  @Test
  void aReadSectionThatIsCountedTwice() {
    ForestForgery forged =
        withEnvs(
            ForestForgery.of("void f() { ReadBegin; ReadEnd; }"),
            env ->
                changed(env, env.exclusion().withReads(2 * env.exclusion().reads()), env.stakes()));
    refused(forged, "a proof miscounts the open read sections");
  }

  @Test
  void aStakeThatMakesNoSense() {
    refused(
        withStake(new Stake(Stake.Kind.LOCK, 0, ""), 99), "an environment has a stake in no node");
    refused(withStake(new Stake(Stake.Kind.LOCK, 0, ""), 2), "it takes a node for a root");
    refused(
        withStake(new Stake(Stake.Kind.TOKEN, 0, ""), 2),
        "it counts references in a theory that has none");
    refused(withStake(new Stake(Stake.Kind.PART, 0, "next"), 2), "it keeps a part of no node");
    refused(
        withStake(new Stake(Stake.Kind.RESERVED, 0, "nowhere"), 2),
        "it names a root that the program does not declare");
  }

  @Test
  void aFieldOfAnyHeapTakenToBeSet() {
    ForestForgery forged = ForestForgery.of(CALLBACK);
    Policy lie =
        new Policy(
            forged.policy().guards(),
            Set.of(),
            Set.of(new Field("User", "name", "Name")),
            Map.of(),
            Set.of());
    refused(forged.with(lie), "it takes a field to be never null that may be");
  }

  @Test
  void aTheoryThatLacksTheAction() {
    refused(
        ForestForgery.of("void f() { WriteBegin(one); WriteEnd(one); }").in("deferred"),
        "the theory has no such action");
    refused(ForestForgery.of(VISIT).in("forest"), "it counts references in a theory that has none");
  }

  @Test
  void aReferenceLostBeforeAnEndlessLoop() {
    ForestForgery forged =
        ForestForgery.of(
                "void f() { ReadBegin; Node n = head.next; if (n != null) TryGet(n); ReadEnd; while (true) skip; }")
            .each(Forgery::hideErrors);
    refused(forged, "a loop goes on with a detached node that no variable leads to");
  }

  @Test
  void aThreadThatGoesOnIsNotOver() {
    refused(
        ForestForgery.of(CALLBACK)
            .each(
                one ->
                    one.editActs(
                        Rule.CALL_RCU,
                        act -> new Proof.Act(act.rule(), act.ghost(), Next.End.EXITED))),
        "a proof ends a thread that goes on");
  }

  private static ForestForgery withStake(Stake stake, int node) {
    return withEnvs(
        ForestForgery.of("void f() { Node n = new; Free(n); }"),
        env ->
            env.nodes().isEmpty()
                ? env
                : changed(env, env.exclusion(), new TreeMap<>(Map.of(stake, node))));
  }

  private static ForestForgery withEnvs(ForestForgery forgery, UnaryOperator<Env> edit) {
    return forgery.each(one -> one.rewrite(UnaryOperator.identity(), edit));
  }

  private static Env changed(Env env, Exclusion exclusion, SortedMap<Stake, Integer> stakes) {
    return new Env(
        env.mode(),
        env.waiting(),
        env.variables(),
        env.nodes(),
        env.flags(),
        env.distinct(),
        exclusion,
        stakes);
  }

  private static void refused(ForestForgery forgery, String reason) {
    assertThatThrownBy(forgery::lower)
        .isInstanceOf(RefusedException.class)
        .hasMessageEndingWith(reason);
  }
}
