package vcgen.verifier.internal.explain;

import java.util.Comparator;
import java.util.List;
import vcgen.frontend.source.Code;
import vcgen.frontend.source.Diagnostic;
import vcgen.obligations.Kind;
import vcgen.obligations.Obligation;
import vcgen.obligations.Triple;

/** Orders the refuted obligations of a step, with the one that best shows the mistake first. */
final class Telling {
  /** A fault says more than a broken invariant, and that more than a type which no longer fits. */
  private static final List<Kind> KINDS =
      List.of(
          Kind.SAFETY, Kind.INVARIANT, Kind.GUARANTEE, Kind.POST, Kind.VIEW_SHIFT, Kind.STABILITY);

  private Telling() {}

  static List<Obligation> order(Triple triple, List<Obligation> refuted) {
    Diagnostic failure = triple.failure();
    List<String> names = refuted.stream().map(Telling::shortName).toList();
    List<String> favourites = failure == null ? List.of() : favourites(failure.code(), names);
    return refuted.stream()
        .sorted(
            Comparator.comparingInt((Obligation one) -> KINDS.indexOf(one.kind()))
                .thenComparingInt(
                    one ->
                        favourites.contains(shortName(one))
                            ? favourites.indexOf(shortName(one))
                            : favourites.size()))
        .toList();
  }

  private static List<String> favourites(Code code, List<String> refuted) {
    return switch (code) {
      // NL.parts breaks if the node is still in the tree. The dangling field then says more than a
      // reader.
      case EARLY_FREE -> refuted.contains("NL.parts") ? List.of("HD") : List.of("WITR", "HD");
      case LEAK -> List.of("NL.owned", "UNQR.step", "NL.parts");
      case SHAPE -> List.of("UNQRT.edge", "OW");
      case COUNT -> List.of("COUNT.weak");
      default -> List.of();
    };
  }

  static String shortName(Obligation obligation) {
    return obligation.goal().fact().name();
  }
}
