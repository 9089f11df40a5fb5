package vcgen.obligations.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.derivation.Ghost;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Actions;
import vcgen.frontend.program.Claim;
import vcgen.frontend.program.Var;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.Link;
import vcgen.frontend.types.Mode;
import vcgen.frontend.types.Node;
import vcgen.invariants.formula.Term;
import vcgen.invariants.formula.Terms;
import vcgen.invariants.query.Fact;
import vcgen.invariants.theory.Names;

/** The goals of an annotation. They come from its text; the derivation only supplies witnesses. */
final class Claims {
  private final Env env;
  private final Commands commands;
  private final View view;
  private final Map<String, Term> indices = new HashMap<>();

  private Claims(Env env, View view) {
    this.env = env;
    this.commands = new Commands(view, env);
    this.view = view;
  }

  /** One goal for each claim, about the state after the annotation's own view shift. */
  static List<Fact> goals(Action.Assert annotation, Ghost ghost, Env before, View after) {
    List<Claim> claims = annotation.claims();
    if (!(ghost instanceof Ghost.Paths paths) || paths.nodes().size() != claims.size()) {
      throw new RefusedException("an annotation has no witnesses");
    }
    Claims meaning = new Claims(before, after);
    List<Fact> goals = new ArrayList<>();
    for (int i = 0; i < claims.size(); i++) {
      Claim claim = claims.get(i);
      goals.add(
          new Fact(
              "annotation." + claim.variable().name(),
              "`" + Actions.showClaim(claim) + "`",
              meaning.of(claim, paths.nodes().get(i)),
              claim.span().line()));
    }
    return goals;
  }

  private Term of(Claim claim, List<Integer> witnesses) {
    if (claim.kind() == Claim.Kind.UNDEF) {
      return view.denote("undef", Vocabulary.variable(claim.variable()));
    }
    Term node = commands.value(claim.variable());
    List<Term> parts = new ArrayList<>(List.of(holds(claim.variable()), kind(claim.kind(), node)));
    List<Claim.Step> path = claim.path();
    if (path != null) {
      int roots = view.vocabulary.isForest() ? 1 : 0;
      RefusedException.unless(
          path.size() + roots == witnesses.size(), "a path of an annotation has no witnesses");
      Term root = roots == 0 ? Names.ROOT : Vocabulary.node(witnesses.get(0));
      parts.add(roots == 0 ? Terms.TRUE : isRoot(root));
      parts.add(path(root, path, witnesses.subList(roots, witnesses.size()), node));
    }
    for (Claim.Entry entry : claim.fields()) {
      parts.add(holds(entry.target()));
      parts.add(
          view.link(node, Link.step(Env.ROOT, entry.fields()), commands.value(entry.target())));
    }
    return Terms.and(parts);
  }

  private Term holds(@Nullable Var variable) {
    return variable == null
        ? Terms.TRUE
        : view.denote("alias", Vocabulary.variable(variable), commands.value(variable));
  }

  private Term isRoot(Term node) {
    return view.link(
        Names.ROOT,
        Link.step(Env.ROOT, List.of(view.vocabulary.program().heads().get(0).step())),
        node);
  }

  private Term kindInForest(Claim.Kind kind, Term node) {
    return switch (kind) {
      case ITR -> Terms.or(view.denote("linked", node), view.denote("seen", node), isRoot(node));
      case FRESH -> owned("isFresh", node);
      // The last put cannot tell whether the node's grace period has passed.
      case UNLINKED -> owned(view.vocabulary.isCounted() ? "isDead" : "isUnlinked", node);
      case FREEABLE -> owned("isFreeable", node);
      case UNDEF, ROOT -> Terms.FALSE;
    };
  }

  private Term owned(String status, Term node) {
    return Terms.and(view.denote("top", node), view.denote(status, node));
  }

  private Term kind(Claim.Kind kind, Term node) {
    if (view.vocabulary.isForest()) {
      return kindInForest(kind, node);
    }
    return switch (kind) {
      case ITR -> view.denote(env.mode() == Mode.WRITE ? "linked" : "seen", node);
      case FRESH -> among(Node.Status.FRESH, node);
      case UNLINKED -> among(Node.Status.UNLINKED, node);
      case FREEABLE -> among(Node.Status.FREEABLE, node);
      case UNDEF, ROOT -> Terms.FALSE;
    };
  }

  private Term among(Node.Status status, Term node) {
    List<Term> held = env.held(status).stream().map(Vocabulary::node).toList();
    return Terms.and(
        view.denoteSet(status.label(), held),
        Terms.or(held.stream().map(one -> Terms.equal(node, one)).toList()));
  }

  private Term path(Term root, List<Claim.Step> steps, List<Integer> witnesses, Term end) {
    List<Term> parts = new ArrayList<>();
    Term at = root;
    for (int i = 0; i < steps.size(); i++) {
      Claim.Step step = steps.get(i);
      Term witness = Vocabulary.node(witnesses.get(i));
      String index = step.index();
      // An index names one node, in every path that mentions it.
      Term to = index == null ? witness : indices.computeIfAbsent(index, unused -> witness);
      parts.add(
          view.link(
              at,
              index == null
                  ? Link.step(Env.ROOT, step.fields())
                  : Link.repetition(Env.ROOT, step.fields()),
              to));
      at = to;
    }
    parts.add(Terms.equal(at, end));
    return Terms.and(parts);
  }
}
