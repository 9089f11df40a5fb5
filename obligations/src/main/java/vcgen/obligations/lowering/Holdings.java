package vcgen.obligations.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import vcgen.frontend.program.Field;
import vcgen.frontend.types.Bulk;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.EnvPrinter;
import vcgen.frontend.types.Exclusion;
import vcgen.frontend.types.Node;
import vcgen.frontend.types.Stake;
import vcgen.invariants.formula.Term;
import vcgen.invariants.formula.Terms;
import vcgen.invariants.theory.Argument;
import vcgen.invariants.theory.Names;

/** The conjuncts of ⟦Γ⟧ that only a forest has: locks, roots, owned trees and stakes. */
record Holdings(Denotation out, Env env, View view, IntFunction<Term> witness) {
  void sections() {
    Exclusion exclusion = env.exclusion();
    out.add(
        Conjunct.Topic.MODE,
        "section",
        "this thread is in " + (exclusion.reading() ? "a" : "no") + " read section",
        view.denote(exclusion.reading() ? "reading" : "outside"));
    List<Term> locks = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (String lock : exclusion.locks()) {
      locks.add(Vocabulary.lock(lock));
      names.add(lock.isEmpty() ? "the lock" : "`" + lock + "`");
    }
    for (int root : env.staked(Stake.Kind.LOCK)) {
      locks.add(view.ownLock(witness.apply(root)));
      names.add("the lock of " + out.quoted(root));
      root(Conjunct.Topic.MODE, root);
    }
    out.add(
        Conjunct.Topic.MODE,
        "locks",
        "this thread holds "
            + (names.isEmpty() ? "no lock" : String.join(" and ", names) + ", and no other"),
        view.denoteSet("locks", locks));
    out.add(
        Conjunct.Topic.MODE,
        "alone",
        exclusion.alone() ? "no other thread locks or reads" : "other threads may run",
        exclusion.alone() ? view.denote("alone") : Terms.not(view.denote("alone")));
  }

  void root(Conjunct.Topic topic, int id) {
    RefusedException.unless(env.isRoot(id), "it takes a node for a root");
    out.add(
        topic,
        out.name(id) + ":root",
        out.quoted(id) + " is a root",
        view.link(Names.ROOT, Objects.requireNonNull(env.link(id)), witness.apply(id)),
        id);
  }

  /** Γ has each owned tree exactly once, and each counted reference. */
  void owned() {
    List<Integer> held =
        env.nodes().keySet().stream()
            .filter(id -> env.nodes().get(id) instanceof Node.Held)
            .toList();
    out.add(
        Conjunct.Topic.OWNED,
        "owned",
        "this thread owns " + (held.isEmpty() ? "no node" : "only " + list(held)),
        view.denote("holdings", view.trees(env, held, witness)),
        held.toArray(Integer[]::new));
    for (int i = 0; i < held.size(); i++) {
      for (int other : held.subList(0, i)) {
        Term one = witness.apply(held.get(i));
        out.add(
            Conjunct.Topic.OWNED,
            out.name(other) + "!=" + out.name(held.get(i)),
            out.quoted(other) + " and " + out.quoted(held.get(i)) + " are different nodes",
            Terms.or(Terms.notEqual(witness.apply(other), one), Terms.equal(one, Names.NULL)),
            other,
            held.get(i));
      }
    }
    if (view.vocabulary.isCounted()) {
      List<Term> tokens =
          env.stakes().keySet().stream()
              .filter(stake -> stake.kind() == Stake.Kind.TOKEN)
              .map(stake -> Vocabulary.token(stake.slot()))
              .toList();
      List<Integer> claims = env.staked(Stake.Kind.CLAIM);
      out.add(
          Conjunct.Topic.MODE,
          "references",
          "this thread has at most " + tokens.size() + " counted references",
          view.denoteSet("tokens", tokens));
      out.add(
          Conjunct.Topic.MODE,
          "claims",
          "this thread must unlink " + (claims.isEmpty() ? "no node" : list(claims)),
          view.denoteSet("claimed", claims.stream().map(witness::apply).toList()),
          claims.toArray(Integer[]::new));
    }
  }

  void held(int id, Node.Held held) {
    Term term = witness.apply(id);
    String status =
        switch (held.status()) {
          case FRESH -> "isFresh";
          case UNLINKED -> held.spent() && view.vocabulary.isCounted() ? "isDead" : "isUnlinked";
          case FREEABLE -> "isFreeable";
        };
    add(id, held.status().label(), "is " + held.status().label(), view.denote(status, term));
    Bulk bulk = held.bulk();
    if (bulk == null) {
      add(id, "owned", "is this thread's, with nothing below it", view.denote("single", term));
    } else {
      add(id, "owned", "is null, or the top of a tree of this thread's", view.denote("top", term));
      tree(id, bulk);
    }
    if (held.observed()) {
      add(
          id,
          "seen",
          "is observed by this reader",
          view.denote(bulk == null || held.spent() ? "seen" : "seenBelow", term));
    }
    if (view.vocabulary.isCounted()) {
      boolean zero = held.spent() && view.vocabulary.layout().protocol(held.struct()) != null;
      add(
          id,
          "count",
          zero ? "has a count of zero" : "has its first reference",
          view.denote(zero ? "spent" : "unspent", term));
      if (bulk != null) {
        add(
            id,
            "counts",
            "has no node below it whose first reference is dropped",
            view.denote("unspentBelow", term));
      }
    }
  }

  private void tree(int id, Bulk bulk) {
    Argument top = View.one(witness.apply(id));
    addTree(
        id,
        "spans",
        "hangs together by `" + EnvPrinter.choice(bulk.used()) + "`",
        view.denote("spans", top, view.fields(bulk.used())));
    Bulk.Gap gap = bulk.gap();
    if (gap == null) {
      addTree(
          id,
          "closed",
          "holds all that its fields lead to",
          view.denote("closed", top, view.fields(bulk.open())));
      return;
    }
    Term last = witness.apply(gap.last());
    Term field = view.vocabulary.field(gap.field());
    addTree(
        id,
        "closed",
        "holds all that its fields lead to, but for its end",
        view.denote("closedBut", top, view.fields(bulk.open()), View.one(last), View.one(field)));
    addTree(
        id,
        "chain",
        "is a chain that leads on to " + out.quoted(gap.target()),
        Terms.and(
            view.denote("chain", witness.apply(id), last, field),
            view.denote("beyond", witness.apply(id), witness.apply(gap.target())),
            view.denote("edge", last, field, witness.apply(gap.target()))));
  }

  private void addTree(int id, String name, String words, Term formula) {
    out.add(
        Conjunct.Topic.TREE,
        out.name(id) + ":" + name,
        "the tree of " + out.quoted(id) + " " + words,
        formula,
        id);
  }

  void stakes() {
    env.stakes().forEach(this::stake);
  }

  private void stake(Stake stake, int id) {
    Term term = witness.apply(id);
    switch (stake.kind()) {
      case LOCK, CLAIM -> {
        // These are listed with the sections and the owned nodes.
      }
      case RESERVED ->
          add(
              id,
              "reserved",
              "is linked, and no other thread unlinks it",
              view.denote("reserved", term, view.vocabulary.head(stake.detail())));
      case TOKEN -> {
        RefusedException.unless(
            view.vocabulary.isCounted(), "it counts references in a theory that has none");
        add(
            id,
            "reference",
            "is kept by a counted reference of this thread's",
            view.denote("token", Vocabulary.token(stake.slot()), term));
        if (!(env.nodes().get(id) instanceof Node.Held) && !env.isRoot(id)) {
          add(id, "published", "has been published", view.denote("published", term));
        }
      }
      case PART -> {
        int whole =
            env.stakes().getOrDefault(new Stake(Stake.Kind.TOKEN, stake.slot(), ""), Env.NULL);
        Node parent = env.nodes().get(whole);
        RefusedException.unless(parent != null, "it keeps a part of no node");
        Field field =
            new Field(
                Objects.requireNonNull(parent).struct(),
                stake.detail(),
                Objects.requireNonNull(env.nodes().get(id)).struct());
        out.add(
            Conjunct.Topic.NODE,
            out.name(id) + ":part",
            out.quoted(id) + " is a part of " + out.quoted(whole),
            view.denote("edge", witness.apply(whole), view.vocabulary.field(field), term),
            id,
            whole);
      }
    }
  }

  private void add(int id, String name, String words, Term formula) {
    out.add(
        Conjunct.Topic.NODE, out.name(id) + ":" + name, out.quoted(id) + " " + words, formula, id);
  }

  private String list(List<Integer> nodes) {
    return nodes.stream().map(out::quoted).collect(Collectors.joining(", "));
  }
}
