package vcgen.obligations.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import vcgen.encoding.Limits;
import vcgen.encoding.Outcome;
import vcgen.encoding.Prover;
import vcgen.encoding.Verdict;
import vcgen.frontend.derivation.Ghost;
import vcgen.frontend.derivation.Next;
import vcgen.frontend.derivation.Proof;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Flag;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.Link;
import vcgen.frontend.types.Node;
import vcgen.frontend.types.Nullness;
import vcgen.obligations.Obligation;
import vcgen.obligations.Triple;

/** Derivations that cover their program, but claim something false, are caught by Z3. */
class RefutedDerivationTest {
  private static final Field NEXT = new Field("Node", "next", "Node");
  private static final Prover PROVER = new Prover(Limits.DEFAULT);

  private final Forgery pop = Forgery.of(RefusedDerivationTest.POP);

  @AfterAll
  static void closeProver() {
    PROVER.close();
  }

  @Test
  void theHonestDerivationIsProved() {
    assertThat(refuted(pop)).isEmpty();
  }

  @Test
  void aStalePath() {
    Forgery stale =
        Forgery.of(
                """
        WriteBegin; Node first = head.next;
        if (first != null && first.next != null) {
          Node second = first.next;
          head.next = second;
          second.key = 1;
          Sync; Free(first);
        }
        WriteEnd;""")
            .editNodes(
                (env, nodes) -> {
                  // After the unlink, `second` still claims to be two steps below the root.
                  if (!env.held(Node.Status.UNLINKED).isEmpty()) {
                    env.nodes()
                        .forEach(
                            (id, node) -> {
                              if (node instanceof Node.Linked second) {
                                nodes.put(50, second);
                                nodes.put(
                                    id,
                                    new Node.Linked(
                                        "Node", Nullness.NON_NULL, Link.step(50, List.of(NEXT))));
                              }
                            });
                  }
                });
    assertThat(refuted(stale)).contains("f:6:T-UnlinkH/post.second:path");
  }

  @Test
  void anInventedFieldFact() {
    Forgery invented =
        pop.editNodes(
            (env, nodes) -> {
              if (env.variables().containsValue(Env.ROOT)) {
                nodes.put(
                    50, new Node.Linked("Node", Nullness.NULL, Link.step(Env.ROOT, List.of(NEXT))));
              }
            });
    assertThat(refuted(invented)).contains("f:4:T-Root/post.node50:path");
  }

  @Test
  void aFreeableNodeThatSkippedItsGracePeriod() {
    Forgery hasty = Forgery.of(RefusedDerivationTest.POP.replace("Sync;", "")).hideErrors();
    assertThat(refuted(hasty)).contains("f:5:T-Free/WITR");
    Forgery relabelled =
        hasty.editNodes(
            (env, nodes) ->
                nodes.replaceAll(
                    (id, node) ->
                        node instanceof Node.Held held
                            ? new Node.Held(held.struct(), Node.Status.FREEABLE, held.fields())
                            : node));
    assertThat(refuted(relabelled)).contains("f:5:T-UnlinkH/post.freeable");
  }

  @Test
  void aDroppedUnlinkedVariable() {
    assertThat(
            refuted(
                pop.editNodes(
                    (env, nodes) -> nodes.values().removeIf(Node.Held.class::isInstance))))
        .contains("f:5:T-UnlinkH/post.unlinked");
  }

  @Test
  void anUnlinkPassedOffAsAPlainStore() {
    assertThat(
            refuted(
                pop.editActs(
                    Rule.UNLINK, act -> new Proof.Act(act.rule(), Ghost.NONE, act.next()))))
        .contains("f:5:T-UnlinkH/UNQR.step");
  }

  @Test
  void aBranchDeclaredImpossible() {
    assertThat(refuted(pop.editActs(Rule.BRANCH_NULL, RefutedDerivationTest::impossible)))
        .containsExactly("f:5:T-Branch3/impossible", "f:5:T-Branch3#2/impossible");
  }

  @Test
  void aThreadThatBlocksOnItself() {
    Forgery nested =
        Forgery.of("WriteBegin;\nWriteBegin;")
            .rewrite(
                proof ->
                    proof instanceof Proof.Failed failed
                        ? impossible((Proof.Act) failed.attempt())
                        : proof,
                env -> env);
    assertThat(refuted(nested)).containsExactly("f:4:ToRCUWrite/safety.outside");
  }

  @Test
  void aNodeFreedAsIfItWereNull() {
    assertThat(
            refuted(
                pop.editActs(
                    Rule.FREE, act -> new Proof.Act(act.rule(), new Ghost.FreeNull(), act.next()))))
        .contains("f:5:T-Free/safety.is-null");
  }

  @Test
  void aReaderThatReliesOnAPath() {
    Forgery trusting =
        Forgery.of("ReadBegin; Node first = head.next;\nif (first != null) n = first.key; ReadEnd;")
            .editNodes(
                (env, nodes) ->
                    env.variables()
                        .forEach(
                            (variable, id) -> {
                              if (!variable.temporary()) {
                                nodes.put(
                                    id,
                                    new Node.Linked(
                                        "Node",
                                        nodes.get(id).nullness(),
                                        Link.step(Env.ROOT, List.of(NEXT))));
                              }
                            }));
    assertThat(refuted(trusting)).contains("f:4:stable/first:path");
  }

  @Test
  void aFlagWithTheWrongValue() {
    Forgery flipped =
        Forgery.of("bool b = true; if (b) n++;")
            .rewrite(
                proof -> proof,
                env -> {
                  SortedMap<Flag, Boolean> flags = new TreeMap<>(env.flags());
                  flags.replaceAll((flag, value) -> !value);
                  return new Env(
                      env.mode(),
                      env.waiting(),
                      env.variables(),
                      env.nodes(),
                      flags,
                      env.distinct());
                });
    assertThat(refuted(flipped)).contains("f:3:T-Skip/post.b");
  }

  @Test
  void anAnnotationWithTheWrongWitness() {
    Forgery annotated =
        Forgery.of("WriteBegin; Node a = head.next; assert { a: rcuItr next {} } WriteEnd;");
    assertThat(refuted(annotated)).isEmpty();
    assertThat(
            refuted(
                annotated.editActs(
                    Rule.CONSEQ,
                    act ->
                        new Proof.Act(
                            act.rule(), new Ghost.Paths(List.of(List.of(Env.ROOT))), act.next()))))
        .containsExactly("f:3:T-Conseq/annotation.a");
  }

  private static Proof impossible(Proof.Act act) {
    return new Proof.Act(act.rule(), act.ghost(), Next.End.IMPOSSIBLE);
  }

  private static List<String> refuted(Forgery forgery) {
    List<Triple> triples = forgery.lower();
    List<List<Outcome>> outcomes =
        PROVER.prove(triples.stream().map(Triple::problem).toList(), settled -> {});
    List<String> refuted = new ArrayList<>();
    for (int i = 0; i < triples.size(); i++) {
      List<Obligation> obligations = triples.get(i).obligations();
      for (int j = 0; j < obligations.size(); j++) {
        assertThat(outcomes.get(i).get(j).verdict()).isNotEqualTo(Verdict.UNDECIDED);
        if (outcomes.get(i).get(j).verdict() == Verdict.REFUTED) {
          refuted.add(obligations.get(j).name());
        }
      }
    }
    return refuted;
  }
}
