package vcgen.verifier.internal.explain;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import vcgen.encoding.Answer;
import vcgen.encoding.Prover;
import vcgen.frontend.program.Site;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.source.Span;
import vcgen.invariants.query.Fact;
import vcgen.invariants.query.Problem;
import vcgen.obligations.Triple;
import vcgen.verifier.evidence.Remedy;
import vcgen.verifier.result.Issue;

/**
 * Finds the steps whose hypotheses contradict each other, so that their proofs show nothing. Such a
 * step is never taken, which is worth a note and is no failure.
 */
public final class DeadSteps {

  /** An action of the source. It has a triple for each case and for each call that reaches it. */
  private record Place(Span span, String action) {}

  private DeadSteps() {}

  /** The notes for the triples of a program whose theory is consistent. */
  public static List<Issue> notes(List<Triple> triples, Prover prover, Investigator explainer) {
    List<Triple> steps = triples.stream().filter(DeadSteps::isInSource).toList();
    List<Answer> answers = prover.satisfiable(steps.stream().map(DeadSteps::hypotheses).toList());
    Map<Place, List<Integer>> places = new LinkedHashMap<>();
    for (int i = 0; i < steps.size(); i++) {
      Triple.Caption caption = steps.get(i).caption();
      places
          .computeIfAbsent(
              new Place(Objects.requireNonNull(caption.site()).span(), caption.action()),
              place -> new ArrayList<>())
          .add(i);
    }
    Map<Span, Issue> notes = new LinkedHashMap<>();
    places.forEach(
        (place, cases) -> {
          Triple first = steps.get(cases.get(0));
          if (cases.stream().allMatch(i -> answers.get(i).unsatisfiable())) {
            notes.computeIfAbsent(place.span(), span -> dead(place, first, explainer));
          } else if (cases.stream().anyMatch(i -> answers.get(i).limit() != null)) {
            notes.putIfAbsent(
                place.span(),
                note(place, "Z3 reached a limit before it showed that this step can be taken")
                    .with(Remedy.RAISE_EITHER_LIMIT));
          }
        });
    return List.copyOf(notes.values());
  }

  /** The model of C adds steps that stand for no code. */
  private static boolean isInSource(Triple triple) {
    Site site = triple.caption().site();
    return site != null && !"".equals(site.text());
  }

  private static Issue dead(Place place, Triple triple, Investigator explainer) {
    Issue note =
        note(place, "dead code: no state lets the step `" + place.action() + "` be taken")
            .withObligation(triple.problem().name());
    return explainer.contradiction(triple.problem()).map(note::with).orElse(note);
  }

  private static Issue note(Place place, String message) {
    return new Issue(
        Diagnostic.Severity.NOTE,
        Issue.VACUOUS,
        place.span(),
        message,
        List.of(),
        null,
        null,
        null,
        List.of());
  }

  private static Problem hypotheses(Triple triple) {
    Problem problem = triple.problem();
    List<Fact> facts = Stream.concat(problem.facts().stream(), problem.guards().stream()).toList();
    return new Problem(
        problem.name(),
        problem.domains(),
        problem.background(),
        facts,
        List.of(),
        List.of(),
        List.of());
  }
}
