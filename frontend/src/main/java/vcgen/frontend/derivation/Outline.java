package vcgen.frontend.derivation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import vcgen.frontend.program.Actions;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Site;
import vcgen.frontend.source.Span;
import vcgen.frontend.types.EnvPrinter;

/** A derivation as a proof outline. */
public final class Outline {
  private final Derivation derivation;
  private final List<String> lines = new ArrayList<>();

  private Outline(Derivation derivation) {
    this.derivation = derivation;
  }

  /** Each action with its line and rule, between the environments around it. */
  public static List<String> lines(Derivation derivation) {
    Outline outline = new Outline(derivation);
    for (int index = 0; index < derivation.cases().size(); index++) {
      outline.add(index);
    }
    return List.copyOf(outline.lines);
  }

  /** The environments in which each line starts. */
  public static SortedMap<Integer, List<String>> environmentsByLine(Derivation derivation) {
    SortedMap<Integer, List<String>> byLine = new TreeMap<>();
    Map<Site, Integer> firstPoint = new HashMap<>();
    for (Derivation.Case at : derivation.cases()) {
      for (Edge edge : derivation.body().outgoing().get(at.point())) {
        int line = edge.site().span().line();
        Site wholeLine = new Site(new Span(line, 1, 0), edge.site().calls());
        if (firstPoint.computeIfAbsent(wholeLine, unused -> at.point()) == at.point()) {
          List<String> known = byLine.computeIfAbsent(line, unused -> new ArrayList<>());
          String env = EnvPrinter.print(at.typed().env());
          if (!known.contains(env)) {
            known.add(env);
          }
        }
      }
    }
    return byLine;
  }

  /** The same for several bodies, which may share the lines of a helper. */
  public static SortedMap<Integer, Set<String>> allEnvironmentsByLine(
      List<Derivation> derivations) {
    SortedMap<Integer, Set<String>> byLine = new TreeMap<>();
    for (Derivation derivation : derivations) {
      environmentsByLine(derivation)
          .forEach(
              (line, cases) ->
                  byLine.computeIfAbsent(line, first -> new LinkedHashSet<>()).addAll(cases));
    }
    return byLine;
  }

  private void add(int index) {
    Derivation.Case at = derivation.cases().get(index);
    lines.add(
        String.format(Locale.ROOT, "%-6s%s", "#" + index, EnvPrinter.print(at.typed().env())));
    List<Edge> edges = derivation.body().outgoing().get(at.point());
    for (int i = 0; i < edges.size(); i++) {
      add(at.proofs().get(i), edges.get(i), "        ");
    }
  }

  private void add(Proof proof, Edge edge, String indent) {
    String place = indent + "line " + edge.site().span().line() + ": ";
    if (proof instanceof Proof.Act act) {
      add(
          place + Actions.show(edge.action()) + "  [" + act.rule().label() + "]",
          act.next(),
          edge,
          indent);
    } else if (proof instanceof Proof.Shift shift) {
      add(indent + "view shift  [" + shift.rule().label() + "]", shift.next(), edge, indent);
    } else if (proof instanceof Proof.Split split) {
      add(indent + "either  [" + Rule.CASES.label() + "]", split.yes(), edge, indent + "  ");
      add(indent + "or  [" + Rule.CASES.label() + "]", split.no(), edge, indent + "  ");
    } else if (proof instanceof Proof.Halt) {
      lines.add(place + Actions.show(edge.action()) + "  dereferences null, and the thread stops");
    } else if (proof instanceof Proof.Failed failed) {
      lines.add(
          place + "error[" + failed.error().code().label() + "]: " + failed.error().message());
      add(failed.attempt(), edge, indent);
    }
  }

  private void add(String step, Next next, Edge edge, String indent) {
    if (!(next instanceof Next.To to)) {
      lines.add(step + (next == Next.End.IMPOSSIBLE ? "  cannot happen" : ""));
    } else if (to.then() instanceof Proof.Arrive arrive) {
      lines.add(step + "  -> #" + arrive.target());
    } else {
      lines.add(step);
      lines.add(indent + EnvPrinter.print(to.typed().env()));
      add(to.then(), edge, indent);
    }
  }
}
