package vcgen.obligations.lowering;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import vcgen.frontend.derivation.Typed;
import vcgen.frontend.program.Flag;
import vcgen.frontend.program.Var;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.EnvPrinter;
import vcgen.frontend.types.Link;
import vcgen.frontend.types.Node;
import vcgen.frontend.types.Nullness;
import vcgen.invariants.formula.Term;
import vcgen.invariants.formula.Terms;
import vcgen.invariants.query.Fact;
import vcgen.invariants.theory.Names;

/** ⟦Γ⟧: an environment as a conjunction of the theory's denotations. */
final class Denotation {
  private final Typed typed;
  private final Env env;
  private final View view;
  private final IntFunction<Term> witness;
  private final List<Conjunct> conjuncts = new ArrayList<>();

  private Denotation(Typed typed, View view, IntFunction<Term> witness) {
    this.typed = typed;
    this.env = typed.env();
    this.view = view;
    this.witness = witness;
  }

  /** The conjuncts, with the given terms for the environment's nodes and flags. */
  static List<Conjunct> of(
      Typed typed, View view, IntFunction<Term> witness, Function<Flag, Term> flag) {
    Denotation denotation = new Denotation(typed, view, witness);
    Env env = typed.env();
    denotation.mode();
    denotation.variables();
    if (view.vocabulary.isForest()) {
      denotation.holdings().owned();
      denotation.holdings().stakes();
    } else {
      RefusedException.unless(
          env.stakes().isEmpty(), "an environment has a stake that the theory lacks");
      for (Node.Status status : Node.Status.values()) {
        denotation.owned(status);
      }
    }
    env.nodes().forEach(denotation::node);
    env.distinct()
        .forEach(pair -> denotation.apart(Conjunct.Topic.DISTINCT, pair.low(), pair.high()));
    env.flags()
        .forEach(
            (known, value) ->
                denotation.add(
                    Conjunct.Topic.FLAG,
                    known.name(),
                    "`" + known.name() + "` is " + value,
                    value ? flag.apply(known) : Terms.not(flag.apply(known))));
    return denotation.conjuncts;
  }

  /**
   * The variables that are not in U. In one tree FR allows a fresh node one name, so its other
   * names stay in U and only keep their value.
   */
  static SortedSet<Var> defined(Env env, View view) {
    Set<Integer> fresh =
        new HashSet<>(view.vocabulary.isForest() ? List.of() : env.held(Node.Status.FRESH));
    Set<Integer> named = new HashSet<>();
    SortedSet<Var> defined = new TreeSet<>();
    env.variables()
        .forEach(
            (variable, id) -> {
              if (named.add(id) || !fresh.contains(id)) {
                defined.add(variable);
              }
            });
    return defined;
  }

  private Holdings holdings() {
    return new Holdings(this, env, view, witness);
  }

  private void mode() {
    if (view.vocabulary.isForest()) {
      holdings().sections();
    } else {
      section();
    }
    add(
        Conjunct.Topic.MODE,
        "phase",
        "this thread is " + (env.waiting() ? "" : "not ") + "waiting for a grace period",
        view.denote(env.waiting() ? "waiting" : "idle"));
    if (!view.vocabulary.isForest()) {
      String root = view.vocabulary.rootStruct();
      add(
          Conjunct.Topic.MODE,
          "root",
          "the root is a `" + root + "`",
          view.denote("instance", Names.ROOT, view.vocabulary.struct(root)));
    }
  }

  private void section() {
    switch (env.mode()) {
      case WRITE ->
          add(Conjunct.Topic.MODE, "section", "this thread holds the lock", view.denote("writing"));
      case READ ->
          add(
              Conjunct.Topic.MODE,
              "section",
              "this thread is in a read section",
              view.denote("reading"));
      case OUTSIDE ->
          add(
              Conjunct.Topic.MODE,
              "section",
              "this thread is outside any section",
              view.denote("outside"));
    }
  }

  private void variables() {
    SortedSet<Var> defined = defined(env, view);
    String names =
        defined.stream()
            .map(variable -> "`" + variable.name() + "`")
            .collect(Collectors.joining(", "));
    add(
        Conjunct.Topic.ONLY,
        "undef",
        defined.isEmpty()
            ? "this thread has no defined variable"
            : "this thread's only defined variables are " + names,
        view.denoteSet("only", defined.stream().map(Vocabulary::variable).toList()));
    env.variables()
        .forEach(
            (variable, id) -> {
              Term holds =
                  view.denote(
                      defined.contains(variable) ? "defined" : "alias",
                      Vocabulary.variable(variable),
                      witness.apply(id));
              String words =
                  "`"
                      + variable.name()
                      + "` "
                      + (name(id).equals(variable.name()) ? "is defined" : "holds " + quoted(id));
              conjuncts.add(
                  new Conjunct(
                      new Fact(variable.name(), words, holds, line(id)),
                      Conjunct.Topic.VARIABLE,
                      List.of(id),
                      variable));
            });
  }

  /** Γ names each detached node of the thread exactly once. */
  private void owned(Node.Status status) {
    List<Integer> held = env.held(status);
    String words =
        held.isEmpty()
            ? "this thread has no " + status.label() + " node"
            : held.stream().map(this::quoted).collect(Collectors.joining(", "))
                + (held.size() == 1 ? " is " : " are ")
                + status.label()
                + ", and no other node of this thread is";
    add(
        Conjunct.Topic.OWNED,
        status.label(),
        words,
        view.denoteSet(status.label(), held.stream().map(witness::apply).toList()),
        held.toArray(Integer[]::new));
    for (int i = 0; i < held.size(); i++) {
      for (int other : held.subList(0, i)) {
        apart(Conjunct.Topic.OWNED, other, held.get(i));
      }
    }
  }

  private void apart(Conjunct.Topic topic, int a, int b) {
    add(
        topic,
        name(a) + "!=" + name(b),
        quoted(a) + " and " + quoted(b) + " differ",
        Terms.notEqual(witness.apply(a), witness.apply(b)),
        a,
        b);
  }

  private void node(int id, Node node) {
    Term term = witness.apply(id);
    String name = name(id);
    boolean forest = view.vocabulary.isForest();
    // Freed memory may be allocated again, as any struct.
    if (!(node instanceof Node.Stale) || env.stakes().containsValue(id)) {
      add(
          Conjunct.Topic.NODE,
          name + ":struct",
          quoted(id) + " is a `" + node.struct() + "`",
          view.denote("instance", term, view.vocabulary.struct(node.struct())),
          id);
    }
    node.fields()
        .forEach(
            (field, target) ->
                add(
                    Conjunct.Topic.FIELD,
                    name + ":" + field.name(),
                    "`" + name + "." + field.name() + "` holds " + quoted(target),
                    view.denote("edge", term, view.vocabulary.field(field), witness.apply(target)),
                    id,
                    target));
    if (node instanceof Node.Held held) {
      if (forest) {
        holdings().held(id, held);
      }
      if (held.bulk() == null) {
        return;
      }
      RefusedException.unless(forest, "an environment has a tree that the theory lacks");
    } else if (forest && env.isRoot(id)) {
      holdings().root(Conjunct.Topic.NODE, id);
      return;
    }
    if (node.nullness() != Nullness.MAYBE) {
      boolean isNull = node.nullness() == Nullness.NULL;
      add(
          Conjunct.Topic.NODE,
          name + (isNull ? ":null" : ":non-null"),
          quoted(id) + (isNull ? " is null" : " is not null"),
          isNull ? Terms.equal(term, Names.NULL) : Terms.notEqual(term, Names.NULL),
          id);
    }
    if (node instanceof Node.Linked linked) {
      Link link = linked.link();
      add(
          Conjunct.Topic.NODE,
          name + ":linked",
          quoted(id) + " is in the structure, unless it is null",
          view.denote("linked", term),
          id);
      add(
          Conjunct.Topic.LINK,
          name + ":path",
          describe(id, link),
          view.link(witness.apply(link.parent()), link, term),
          id,
          link.parent());
    } else if (node instanceof Node.Seen) {
      if (forest && !node.fields().isEmpty()) {
        add(
            Conjunct.Topic.NODE,
            name + ":left",
            quoted(id) + " is unlinked",
            view.denote("left", term),
            id);
      }
      add(
          Conjunct.Topic.NODE,
          name + ":seen",
          "this reader observes " + quoted(id) + ", unless it is null",
          view.denote("seen", term),
          id);
    }
  }

  private String describe(int id, Link link) {
    String steps = "`" + EnvPrinter.choice(link.fields()) + "`";
    if (link.startsAtHead()) {
      return quoted(id) + " is below `" + EnvPrinter.choice(link.first()) + "`";
    }
    return link.isStep()
        ? "the " + steps + " field of " + quoted(link.parent()) + " holds " + quoted(id)
        : quoted(id)
            + (link.length() == Link.Length.ANY ? " is at or below " : " is below ")
            + quoted(link.parent())
            + ", by "
            + steps
            + " steps";
  }

  void add(Conjunct.Topic topic, String name, String words, Term formula, Integer... nodes) {
    if (!formula.equals(Terms.TRUE)) {
      conjuncts.add(
          new Conjunct(
              new Fact(name, words, formula, nodes.length == 0 ? 0 : line(nodes[0])),
              topic,
              List.of(nodes),
              null));
    }
  }

  String name(int id) {
    Typed.Label label = typed.labels().get(id);
    return label != null
        ? label.name()
        : id == Env.ROOT ? view.vocabulary.rootName() : id == Env.NULL ? "null" : "node" + id;
  }

  String quoted(int id) {
    return id == Env.NULL ? "null" : "`" + name(id) + "`";
  }

  private int line(int id) {
    Typed.Label label = typed.labels().get(id);
    return label == null ? 0 : label.line();
  }
}
