package vcgen.obligations.lowering;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.derivation.Ghost;
import vcgen.frontend.derivation.Next;
import vcgen.frontend.derivation.Proof;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.derivation.Typed;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Actions;
import vcgen.frontend.program.Flag;
import vcgen.frontend.program.Site;
import vcgen.frontend.program.Var;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.types.Env;
import vcgen.invariants.formula.Sort;
import vcgen.invariants.formula.Term;
import vcgen.invariants.formula.Terms;
import vcgen.invariants.query.Fact;
import vcgen.invariants.query.Problem;
import vcgen.invariants.theory.Names;
import vcgen.obligations.Kind;
import vcgen.obligations.Triple;

/** States the obligations of each step of one body. */
final class Triples {
  private final Setting setting;
  private final String function;
  private final Captions captions;
  private final List<Triple> triples = new ArrayList<>();
  private final UniqueNames names = new UniqueNames();
  private final Set<Env> stable = new HashSet<>();
  private final Map<Typed, Premises> premises = new IdentityHashMap<>();

  Triples(Setting setting, String function) {
    this.setting = setting;
    this.function = function;
    this.captions = new Captions(function, setting.before.vocabulary);
  }

  List<Triple> all() {
    return List.copyOf(triples);
  }

  /** A new thread has the first environment. Nothing is assumed of it but the action's guard. */
  void start(Site site, Typed first) {
    Typed nothing = new Typed(Env.EMPTY, Map.of());
    Step step =
        new Step(
            site,
            Rule.START,
            nothing,
            null,
            Ghost.NONE,
            Command.of(new Command.Call("start")),
            new Next.To(first, Map.of(), new Proof.GiveUp()),
            null);
    add(step, new Premises(Env.EMPTY, List.of(), setting.before), "start of a thread");
  }

  void step(Step step) {
    Action action = step.action();
    add(step, premises(step.pre()), action == null ? "view shift" : Actions.show(action));
  }

  private void add(Step step, Premises pre, String text) {
    Effects.Effect effect = setting.effects.of(withNaming(step, setting.before));
    Hints hints = new Hints(pre, step);
    List<Term> heap = hints.forHeap();
    List<Term> variables = hints.forVariables();
    Function<Fact, List<Term>> hint = fact -> setting.speaksOfVariables(fact) ? variables : heap;
    Goals goals = new Goals();
    effect.safety().forEach(fact -> goals.add(Kind.SAFETY, fact, hint.apply(fact)));
    Kind post =
        step.action() == null || step.action() instanceof Action.Assert
            ? Kind.VIEW_SHIFT
            : Kind.POST;
    if (step.action() instanceof Action.Assert annotation) {
      Claims.goals(annotation, step.ghost(), step.pre().env(), effect.after())
          .forEach(fact -> goals.add(post, fact, null));
    }
    if (step.next() instanceof Next.To to) {
      Function<Flag, Term> flags =
          flag -> step.command().flags().getOrDefault(flag, Vocabulary.flag(flag));
      for (Conjunct conjunct :
          Denotation.of(to.typed(), effect.after(), id -> Vocabulary.node(to.witness(id)), flags)) {
        goals.add(
            post, "post." + conjunct.fact().name(), conjunct.fact(), hints.forPost(conjunct, to));
      }
    }
    if (step.action() instanceof Action.CallRcu && step.ghost() instanceof Ghost.Spawn spawn) {
      callbackStart(spawn, effect.after()).forEach(fact -> goals.add(post, fact, hints.forHeap()));
    }
    if (step.next() == Next.End.IMPOSSIBLE) {
      goals.add(post, new Fact("impossible", "this case cannot happen", Terms.FALSE), heap);
    } else if (step.next() != Next.End.FAULTED) {
      effect.invariants().forEach(fact -> goals.add(Kind.INVARIANT, fact, hint.apply(fact)));
      effect.guarantees().forEach(fact -> goals.add(Kind.GUARANTEE, fact, hint.apply(fact)));
    }
    List<Fact> guards =
        Stream.concat(effect.guards().stream(), step.command().guards().stream()).toList();
    Problem problem =
        new Problem(
            name(step.site(), step.rule().label()),
            setting.domains,
            setting.wellFormed,
            pre.facts,
            guards,
            hints.lemmas(),
            goals.goals);
    triples.add(
        new Triple(
            captions.of(step, text),
            problem,
            goals.kinds,
            effect.after().state(),
            function,
            step.failure()));
  }

  /** The callback's first environment holds afterwards, of its own thread. */
  private List<Fact> callbackStart(Ghost.Spawn spawn, View after) {
    Scoping.check(spawn.start().env());
    Next.To start = new Next.To(spawn.start(), spawn.witnesses(), new Proof.GiveUp());
    List<Fact> facts = new ArrayList<>();
    for (Conjunct conjunct :
        Denotation.of(
            spawn.start(),
            setting.before,
            id -> Vocabulary.node(start.witness(id)),
            flag -> new Term.Constant("unknown flag", Sort.BOOL))) {
      Fact fact = conjunct.fact();
      Term own = Terms.replace(fact.formula(), Names.ME, ForestCalls.CALLBACK);
      facts.add(
          new Fact(
              "callback." + fact.name(),
              "in the callback, " + fact.words(),
              after.state().read(own),
              fact.line()));
    }
    return facts;
  }

  /** Adds the ghost updates that take U from the environment before to the one after. */
  private static List<Command.Call> withNaming(Step step, View view) {
    List<Command.Call> calls = new ArrayList<>(step.command().calls());
    if (step.next() instanceof Next.To to) {
      SortedSet<Var> before = Denotation.defined(step.pre().env(), view);
      SortedSet<Var> after = Denotation.defined(to.typed().env(), view);
      Action action = step.action();
      Optional.ofNullable(action == null ? null : Actions.assigned(action)).ifPresent(before::add);
      before.stream()
          .filter(variable -> !after.contains(variable))
          .forEach(
              variable -> calls.add(new Command.Call("forget", Vocabulary.variable(variable))));
      after.stream()
          .filter(variable -> !before.contains(variable))
          .forEach(variable -> calls.add(new Command.Call("name", Vocabulary.variable(variable))));
    }
    return calls;
  }

  /** ⟦Γ⟧ survives whatever other threads do while this one stands at a point. */
  void stability(Site site, Typed typed) {
    if (!stable.add(typed.env())) {
      return;
    }
    Premises pre = premises(typed);
    Goals goals = new Goals();
    for (Conjunct conjunct :
        Denotation.of(typed, setting.next, Vocabulary::node, Vocabulary::flag)) {
      goals.add(Kind.STABILITY, conjunct.fact(), Hints.forStability(pre, conjunct));
    }
    addUnguarded(
        captions.standing("stable", site, typed, "a step of another thread", null),
        setting.interference,
        Stream.concat(pre.facts.stream(), setting.afterwards.stream()).toList(),
        goals,
        setting.next,
        null);
  }

  /** The thread stops, so all there is to show is that it does dereference null. */
  void halt(Site site, Rule rule, Typed typed, Action.Access access) {
    Commands commands = new Commands(setting.before, typed.env());
    Goals goals = new Goals();
    setting
        .effects
        .of(commands.uses(access))
        .safety()
        .forEach(fact -> goals.add(Kind.SAFETY, fact, null));
    goals.add(
        Kind.SAFETY,
        new Fact(
            "stops",
            "`" + access.base().name() + "` is null",
            Terms.equal(commands.value(access.base()), Names.NULL)),
        null);
    standing(site, rule.label(), typed, access, null, goals);
  }

  /** A type error that no obligation can show. It is kept so that the verdict cannot miss it. */
  void failure(Site site, Typed typed, Action action, Diagnostic error) {
    standing(
        site, Objects.requireNonNullElse(error.rule(), "error"), typed, action, error, new Goals());
  }

  private void standing(
      Site site,
      String rule,
      Typed typed,
      Action action,
      @Nullable Diagnostic failure,
      Goals goals) {
    addUnguarded(
        captions.standing(rule, site, typed, Actions.show(action), failure),
        setting.wellFormed,
        premises(typed).facts,
        goals,
        setting.before,
        failure);
  }

  private void addUnguarded(
      Triple.Caption caption,
      List<Fact> background,
      List<Fact> facts,
      Goals goals,
      View after,
      @Nullable Diagnostic failure) {
    String name = name(Objects.requireNonNull(caption.site()), caption.rule());
    Problem problem =
        new Problem(name, setting.domains, background, facts, List.of(), List.of(), goals.goals);
    triples.add(new Triple(caption, problem, goals.kinds, after.state(), function, failure));
  }

  private Premises premises(Typed typed) {
    return premises.computeIfAbsent(
        typed,
        unused ->
            new Premises(
                typed.env(),
                Denotation.of(typed, setting.before, Vocabulary::node, Vocabulary::flag),
                setting.before));
  }

  private String name(Site site, String rule) {
    return names.take(function + ":" + site.span().line() + ":" + rule);
  }
}
