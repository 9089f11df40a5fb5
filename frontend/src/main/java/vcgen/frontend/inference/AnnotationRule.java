package vcgen.frontend.inference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import vcgen.frontend.derivation.Condition;
import vcgen.frontend.derivation.Ghost;
import vcgen.frontend.derivation.Proof;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Claim;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Program;
import vcgen.frontend.program.Site;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.EnvPrinter;
import vcgen.frontend.types.Link;
import vcgen.frontend.types.Mode;
import vcgen.frontend.types.Node;
import vcgen.frontend.types.Nullness;

/** T-Conseq for an annotation: finds the nodes that its paths pass through. */
final class AnnotationRule {
  /** Bounds the search for witnesses, which tries each node for each index. */
  private static final int MOST_TRIES = 50_000;

  private final Shape shape;
  private final List<Claim> claims;
  private final Map<String, Integer> indices = new HashMap<>();
  private final List<List<Integer>> paths = new ArrayList<>();
  private int furthest;
  private int tries;

  private AnnotationRule(Shape shape, List<Claim> claims) {
    this.shape = shape;
    this.claims = claims;
    claims.forEach(claim -> paths.add(new ArrayList<>()));
  }

  static Proof derive(Crossing crossing, Shape shape, Action.Assert check) {
    AnnotationRule search = new AnnotationRule(shape, check.claims());
    if (!search.matchFrom(0)) {
      return unfolding(crossing, shape)
          .orElseGet(() -> search.failure(crossing.context.program(), crossing.edge.site()));
    }
    for (Claim claim : check.claims()) {
      if (claim.kind() == Claim.Kind.UNDEF && shape.variables.remove(claim.variable()) != null) {
        shape.losses.put(
            claim.variable(),
            new Loss(Loss.Cause.ANNOTATED, crossing.edge.site(), claim.variable()));
      }
    }
    if (shape.isForest()) {
      search.paths.forEach(path -> path.add(0, search.root()));
    }
    return crossing.act(Rule.CONSEQ, new Ghost.Paths(search.paths), shape);
  }

  /** Spells out the first step of a folded path, which an annotation may name. */
  private static Optional<Proof> unfolding(Crossing crossing, Shape shape) {
    for (int id : shape.allLinked()) {
      Link link = shape.link(id);
      if (link.length() != Link.Length.ONE_OR_MORE
          || link.startsAtHead()
          || link.first().size() != 1) {
        continue;
      }
      Field first = link.first().first();
      Optional<Integer> child = shape.child(link.parent(), first);
      if (shape.nullness(id) == Nullness.MAYBE) {
        return Optional.of(crossing.split(shape, new Condition.Same(id, Env.NULL)));
      } else if (child.isEmpty() || (!shape.isNull(id) && !shape.isNull(child.get()))) {
        return Optional.of(Fields.peek(crossing, shape, link.parent(), first));
      }
    }
    return Optional.empty();
  }

  private Proof failure(Program program, Site site) {
    Claim claim = claims.get(furthest);
    Integer id = shape.variables.get(claim.variable());
    String known = id == null ? "undef" : EnvPrinter.type(shape.env(), id);
    Diagnostic error =
        Fault.WRONG_TYPE.at(
            program,
            new Site(claim.span(), site.calls()),
            Rule.CONSEQ,
            List.of(),
            claim.variable().name(),
            known);
    return new Proof.Failed(error, new Proof.GiveUp());
  }

  private boolean matchFrom(int index) {
    if (index == claims.size()) {
      return true;
    }
    furthest = Math.max(furthest, index);
    Claim claim = claims.get(index);
    List<Claim.Step> path = claim.path();
    return hasKind(claim)
        && claim.fields().stream()
            .allMatch(entry -> hasEntry(shape.valueOf(claim.variable()), entry))
        && (path == null ? matchFrom(index + 1) : matchPath(index, path, root()));
  }

  /** Where paths start. An annotation with a path is only allowed where there is one root. */
  private int root() {
    return shape.isForest()
        ? shape.allLinked().stream().filter(shape::isRoot).findFirst().orElse(Env.NULL)
        : Env.ROOT;
  }

  private boolean hasKind(Claim claim) {
    Integer id = shape.variables.get(claim.variable());
    if (id == null) {
      return claim.kind() == Claim.Kind.UNDEF;
    }
    Node.Held held = shape.held(id);
    return switch (claim.kind()) {
      case UNDEF -> held == null;
      case ITR ->
          held == null
              && !(shape.nodes.get(id) instanceof Node.Stale)
              && ((shape.isForest()
                      ? shape.inTree(id) || id == Env.NULL
                      : shape.mode() == Mode.WRITE)
                  || (claim.path() == null && claim.fields().isEmpty()));
      case FRESH -> held != null && held.status() == Node.Status.FRESH;
      case UNLINKED -> held != null && held.status() == Node.Status.UNLINKED;
      case FREEABLE -> held != null && held.status() == Node.Status.FREEABLE;
      case ROOT -> false;
    };
  }

  private boolean hasEntry(int node, Claim.Entry entry) {
    if (entry.target() != null && !shape.variables.containsKey(entry.target())) {
      return false;
    }
    Stream<Integer> targets =
        shape.held(node) != null
            ? entry.fields().stream().flatMap(field -> shape.child(node, field).stream())
            : successors(node, new Claim.Step(entry.fields(), null)).stream();
    return targets.anyMatch(target -> shape.same(target, shape.valueOf(entry.target())));
  }

  /** Matches the steps of a claim's path that are not matched yet, and then the later claims. */
  private boolean matchPath(int index, List<Claim.Step> path, int at) {
    List<Integer> done = paths.get(index);
    if (done.size() == path.size()) {
      return shape.same(at, shape.valueOf(claims.get(index).variable())) && matchFrom(index + 1);
    }
    Claim.Step step = path.get(done.size());
    String name = step.index();
    Integer bound = name == null ? null : indices.get(name);
    for (int next : successors(at, step)) {
      if (++tries > MOST_TRIES || (bound != null && bound != next)) {
        continue;
      }
      done.add(next);
      if (name != null) {
        indices.put(name, next);
      }
      if (matchPath(index, path, next)) {
        return true;
      }
      done.remove(done.size() - 1);
      if (name != null && bound == null) {
        indices.remove(name);
      }
    }
    return false;
  }

  private List<Integer> successors(int at, Claim.Step step) {
    List<Integer> found = new ArrayList<>();
    if (step.index() == null) {
      shape.children(at).stream()
          .filter(
              child ->
                  shape.link(child).isStep()
                      && step.fields().containsAll(shape.link(child).first()))
          .forEach(found::add);
      return found;
    }
    found.add(at);
    for (int i = 0; i < found.size(); i++) {
      shape.children(found.get(i)).stream()
          .filter(child -> step.fields().containsAll(shape.link(child).fields()))
          .forEach(found::add);
    }
    found.add(Env.NULL);
    return found;
  }
}
