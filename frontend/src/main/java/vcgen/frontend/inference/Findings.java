package vcgen.frontend.inference;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import vcgen.frontend.derivation.Derivation;
import vcgen.frontend.derivation.Proof;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.source.Code;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.source.Span;

/** Collects the errors and warnings of derivations, one for each mistake. */
final class Findings {
  private Findings() {}

  static List<Diagnostic> of(List<Derivation> derivations) {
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
    // A node that is never freed is lost both on a loop's next round and at the end. Report the
    // end.
    Set<Span> lostAtEnd =
        all.stream()
            .filter(found -> isLeak(found) && endsOwnership(found))
            .map(Findings::detachedAt)
            .collect(Collectors.toSet());
    Set<List<Object>> seen = new HashSet<>();
    return all.stream()
        .filter(
            found ->
                !isLeak(found) || endsOwnership(found) || !lostAtEnd.contains(detachedAt(found)))
        .sorted(Comparator.comparing(Diagnostic::span))
        .filter(found -> seen.add(List.of(found.code(), found.span().line())))
        .toList();
  }

  private static boolean isLeak(Diagnostic found) {
    return found.code() == Code.LEAK && !found.related().isEmpty();
  }

  private static boolean endsOwnership(Diagnostic leak) {
    return Rule.TO_WRITE.label().equals(leak.rule()) || Rule.EXIT.label().equals(leak.rule());
  }

  private static Span detachedAt(Diagnostic leak) {
    return leak.related().get(0).span();
  }
}
