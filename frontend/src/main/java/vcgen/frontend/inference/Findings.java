package vcgen.frontend.inference;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import vcgen.frontend.derivation.Derivation;
import vcgen.frontend.derivation.Proof;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.source.Code;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.source.Span;

/** Collects the errors and warnings of derivations, one for each mistake. */
final class Findings {
  private Findings() {}

  static List<Diagnostic> of(List<Derivation> derivations, List<Diagnostic> remarks) {
    List<Diagnostic> all = new ArrayList<>();
    for (Derivation derivation : derivations) {
      derivation.cases().stream()
          .flatMap(at -> at.proofs().stream())
          .flatMap(Proof::parts)
          .forEach(
              part -> {
                if (part instanceof Proof.Failed failed) {
                  all.add(failed.error());
                } else if (part instanceof Proof.Halt halt) {
                  all.add(halt.warning());
                }
              });
    }
    all.addAll(remarks);
    Map<Span, Integer> clearest = new HashMap<>();
    all.stream()
        .filter(Findings::isLeak)
        .forEach(leak -> clearest.merge(detachedAt(leak), clarity(leak), Math::max));
    Set<List<Object>> seen = new HashSet<>();
    return all.stream()
        .filter(
            found ->
                !isLeak(found) || clarity(found) >= clearest.getOrDefault(detachedAt(found), 0))
        .sorted(Comparator.comparing(Diagnostic::span))
        .filter(found -> seen.add(List.of(found.code(), found.span().line())))
        .toList();
  }

  /**
   * Whether each of these errors is one of the others: it has their code, and shares a line with
   * one.
   */
  static boolean confirm(List<Diagnostic> others, List<Diagnostic> errors) {
    return errors.stream()
        .allMatch(
            error ->
                others.stream()
                    .anyMatch(
                        other ->
                            (other.code() == error.code() || isEarlyPublication(error, other))
                                && !Collections.disjoint(lines(other), lines(error))));
  }

  /** A node that is published before its link is set cuts off what it is then pointed at. */
  private static boolean isEarlyPublication(Diagnostic error, Diagnostic other) {
    return Rule.REPLACE.label().equals(error.rule()) && other.code() == Code.SHAPE;
  }

  private static List<Integer> lines(Diagnostic found) {
    return Stream.concat(
            Stream.of(found.span()),
            found.related().stream().limit(1).map(Diagnostic.Related::span))
        .map(Span::line)
        .toList();
  }

  private static boolean isLeak(Diagnostic found) {
    return found.code() == Code.LEAK && !found.related().isEmpty();
  }

  /**
   * One node can be lost as a loop goes round, at an assignment, and at the end, which says most.
   */
  private static int clarity(Diagnostic leak) {
    if (Rule.TO_WRITE.label().equals(leak.rule()) || Rule.EXIT.label().equals(leak.rule())) {
      return 2;
    }
    return Rule.LOOP_BOOL.label().equals(leak.rule()) ? 0 : 1;
  }

  private static Span detachedAt(Diagnostic leak) {
    return leak.related().get(0).span();
  }
}
