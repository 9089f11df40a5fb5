package vcgen.verifier.internal.explain;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vcgen.encoding.Limits;
import vcgen.encoding.Prover;
import vcgen.invariants.theory.Theories;
import vcgen.invariants.theory.Theory;
import vcgen.obligations.Triple;
import vcgen.obligations.rules.Soundness;
import vcgen.verifier.evidence.Account;
import vcgen.verifier.evidence.HeapState;
import vcgen.verifier.evidence.Witness;

/** What the counterexamples and cores of forests and counts say. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ForestAccountsTest {
  private final Prover prover = new Prover(Limits.DEFAULT);

  @AfterAll
  void close() {
    prover.close();
  }

  private Account account(Theory theory, Triple triple) {
    return new Investigator(prover, theory)
        .failure(triple, prover.prove(List.of(triple.problem()), settled -> {}).get(0))
        .orElseThrow();
  }

  private Account account(String program) {
    Subject subject = Subject.of("corpus/" + program + ".rcu");
    return account(subject.theory(), subject.illTyped().get(0));
  }

  private static HeapState last(Account account) {
    Witness states = account.counterexample().orElseThrow();
    return states.after().orElse(states.before());
  }

  private static List<String> status(HeapState state, String name) {
    return state.nodes().stream()
        .filter(node -> node.name().equals(name))
        .findFirst()
        .orElseThrow()
        .status();
  }

  @Test
  void locksHaveTheirNames() {
    Account named = account("forest/wrong_lock");
    assertThat(status(last(named), "waiting")).containsExactly("root", "guarded by waitingLock");
    assertThat(last(named).threads().get(0).status()).containsExactly("holds runningLock");
    assertThat(named.core().orElseThrow().members())
        .extracting(member -> member.fact().words())
        .contains("the tree of waiting changes only under `waitingLock`");

    HeapState own = last(account("forest/locks_another_bucket"));
    assertThat(status(own, "b")).containsExactly("root of table", "guarded by its own lock");
    assertThat(own.threads().get(0).status()).containsExactly("holds the lock of b");
  }

  @Test
  void aCountIsItsReferences() {
    HeapState state = last(account("counted/put_too_many"));
    assertThat(status(state, "s")).contains("kept only by references", "count 1");
    assertThat(state.others()).contains("references to s: outside code");
    assertThat(state.threads()).hasSize(1);
    assertThat(last(account("counted/get_on_node_about_to_leave")).others())
        .contains("thread t1 must unlink p");
  }

  @ParameterizedTest
  @CsvSource({"forest/callback_forgets_part, u.name", "counted/container_reference_kept, s"})
  void whatLeaksIsMarked(String program, String node) {
    assertThat(status(last(account(program)), node)).contains(HeapState.LEAKED);
  }

  /** A fresh node that is rightly published must not be what Z3 objects to. */
  @ParameterizedTest
  @CsvSource({
    "forest/insert_drops_bucket, ULKR",
    "forest/rotation_shares_subtree, UNQR.edge",
    "counted/unlinked_before_last_put, COUNT.weak"
  })
  void aRefusedStoreIsRefutedForItsMistake(String program, String goal) {
    Account account = account(program);
    assertThat(Telling.shortName(account.obligation())).isEqualTo(goal);
    assertThat(account.alsoRefuted())
        .noneMatch(name -> name.equals("FR") || name.startsWith("post."));
  }

  @ParameterizedTest
  @CsvSource({
    "forest, T-UnlinkH.detach, well-typed",
    "forest, T-ReadH.reader, not-hidden",
    "counted, T-Get.locked, not-lazy",
    "counted, T-Put.only, waited"
  })
  void aRuleIsShownInARealState(String name, String rule, String premise) {
    Theory theory = Theories.load(name).without(rule + "." + premise);
    Account account = account(theory, Soundness.named(theory, rule).orElseThrow().triple());
    Witness states = account.counterexample().orElseThrow();
    assertThat(states.remarks()).noneMatch(remark -> remark.contains("reachability"));
    assertThat(states.before().nodes()).noneMatch(node -> node.status().contains(HeapState.LOST));
    assertThat(account.core()).isPresent();
  }
}
