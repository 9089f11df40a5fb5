package vcgen.obligations.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import vcgen.frontend.derivation.Derivation;
import vcgen.frontend.derivation.Ghost;
import vcgen.frontend.derivation.Next;
import vcgen.frontend.derivation.Proof;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.derivation.Typed;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Flag;
import vcgen.frontend.program.Policy;
import vcgen.frontend.program.Struct;
import vcgen.frontend.program.Var;
import vcgen.frontend.types.Env;
import vcgen.obligations.lowering.RefusedException;

/**
 * Lies that need not show in any obligation, so that the lowering must refuse them. Most take the
 * derivation of a safe program, and pass it off as that of a faulty one.
 */
class ForgedPremisesTest {
  private static final String POP =
      "void pop() { WriteBegin; Node n = head.next; if (n != null) { Unlink(n, next); FreeRcu(n); } WriteEnd; }";
  private static final String PUSH =
      "void push() { Node n = new; WriteBegin; n.next = head.next; head.next = n; WriteEnd; }";

  @Test
  void aPartThatLeaksIsCalledHidden() {
    refused(hiding(new Field("Node", "name", "Name")), "it hides a field that is no private list");
  }

  @Test
  void aSubtreeThatLeaksIsCalledHidden() {
    refused(hiding(new Field("Node", "right", "Node")), "it hides a field that is no private list");
  }

  /** No node is counted, so no thread can receive a reference, and the double free is dead code. */
  @Test
  void aCountThatThePolicyLeavesOut() {
    ForestForgery forged =
        ForestForgery.of("void f() { Node n = new; Free(n); Free(n); }")
            .rewritten(
                action ->
                    action instanceof Action.New made
                        ? new Action.Receive(made.target(), true)
                        : action)
            .each(
                one ->
                    one.withCases(
                        List.of(
                            step(
                                0,
                                Env.EMPTY,
                                new Ghost.Token(0, false, List.of()),
                                Next.End.IMPOSSIBLE))));
    refused(forged.in("counted"), "it leaves out the protocol of a count");
  }

  /** The lowering takes the copy for the flag where it is tested, but not where it is set. */
  @Test
  void aFlagThatOutlivesItsAssignment() {
    ForestForgery real =
        ForestForgery.of("void f(bool b) { if (b) { b = false; if (!b) ReadEnd; } }");
    Flag flag = ((Action.SetFlag) real.program().bodies().get(0).edges().get(0).action()).flag();
    Env known = naming(Env.EMPTY, Map.of(), Map.of(new Flag(flag.id(), flag.name(), true), true));
    Proof exit = new Proof.Act(Rule.EXIT, Ghost.NONE, Next.End.EXITED);
    Proof never = new Proof.Act(Rule.SKIP, Ghost.NONE, Next.End.IMPOSSIBLE);
    int end = real.program().bodies().get(0).outgoing().size() - 2;
    List<Derivation.Case> cases =
        List.of(
            step(0, Env.EMPTY, Ghost.NONE, to(Env.EMPTY, 1)),
            new Derivation.Case(1, typed(Env.EMPTY), List.of(go(known, 2), go(Env.EMPTY, 4))),
            step(2, known, Ghost.NONE, to(known, 3)),
            new Derivation.Case(3, typed(known), List.of(never, go(Env.EMPTY, 4))),
            new Derivation.Case(end, typed(Env.EMPTY), List.of(exit)));
    refused(real.each(one -> one.withCases(cases)), "it has a copy of a variable or flag");
  }

  @Test
  void aVariableUnderAnotherName() {
    refused(
        ForestForgery.of(POP)
            .each(one -> one.rewrite(UnaryOperator.identity(), ForgedPremisesTest::renamed)),
        "it has a copy of a variable or flag");
  }

  @Test
  void aPlainStoreThatPublishes() {
    refused(
        ForestForgery.of(PUSH).rewritten(ForgedPremisesTest::plain),
        "a plain store publishes a node");
  }

  @Test
  void aPlainStoreMayUnlink() {
    ForestForgery unlinks = ForestForgery.of(POP.replace("Unlink(n, next)", "head.next = n.next"));
    assertThat(unlinks.rewritten(ForgedPremisesTest::plain).lower()).isNotEmpty();
  }

  @Test
  void aReferenceThatIsHandedOverAtZero() {
    ForestForgery forged =
        ForestForgery.of("void f() { Node n = new; if (Put(n)) Free(n); }")
            .rewritten(
                action ->
                    action instanceof Action.Free free
                        ? new Action.Count(free.node(), Action.Count.Op.LEND)
                        : action)
            .each(
                one ->
                    one.editActs(
                        Rule.FREE_FRESH,
                        act ->
                            new Proof.Act(
                                act.rule(), new Ghost.Handover(List.of(), true), act.next())));
    refused(forged, "it hands over a reference that the thread does not have");
  }

  /** The proof of {@code pop}, for nodes that have one more field. */
  private static ForestForgery hiding(Field field) {
    ForestForgery pop = ForestForgery.of(POP);
    List<Struct> structs = new ArrayList<>();
    for (Struct struct : pop.program().structs()) {
      List<Field> fields = new ArrayList<>(struct.fields());
      fields.addAll(struct.name().equals(field.struct()) ? List.of(field) : List.of());
      structs.add(new Struct(struct.name(), fields));
    }
    return new ForestForgery(
        pop.program(structs, pop.program().entryPoints()),
        pop.derivations(),
        new Policy(pop.policy().guards(), Set.of(field), Set.of(), Map.of(), Set.of()),
        pop.theory());
  }

  private static Action plain(Action action) {
    return action instanceof Action.Store store
        ? new Action.Store(store.base(), store.field(), store.value(), true)
        : action;
  }

  private static Env renamed(Env env) {
    SortedMap<Var, Integer> variables = new TreeMap<>();
    env.variables()
        .forEach((old, id) -> variables.put(new Var(old.id(), "copy", old.struct(), false), id));
    return naming(env, variables, env.flags());
  }

  private static Env naming(Env env, Map<Var, Integer> variables, Map<Flag, Boolean> flags) {
    return new Env(
        env.mode(),
        env.waiting(),
        new TreeMap<>(variables),
        env.nodes(),
        new TreeMap<>(flags),
        env.distinct(),
        env.exclusion(),
        env.stakes());
  }

  private static Derivation.Case step(int point, Env env, Ghost ghost, Next next) {
    return new Derivation.Case(point, typed(env), List.of(new Proof.Act(Rule.SKIP, ghost, next)));
  }

  private static Proof go(Env env, int target) {
    return new Proof.Act(Rule.SKIP, Ghost.NONE, to(env, target));
  }

  private static Next to(Env env, int target) {
    return new Next.To(typed(env), Map.of(), new Proof.Arrive(target));
  }

  private static Typed typed(Env env) {
    return new Typed(env, Map.of());
  }

  private static void refused(ForestForgery forgery, String reason) {
    assertThatThrownBy(forgery::lower)
        .isInstanceOf(RefusedException.class)
        .hasMessageEndingWith(reason);
  }
}
