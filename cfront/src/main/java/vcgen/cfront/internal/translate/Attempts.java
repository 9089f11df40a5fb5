package vcgen.cfront.internal.translate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import vcgen.cfront.CStructure;
import vcgen.cfront.internal.structures.Anatomy;
import vcgen.cfront.internal.tree.Member;
import vcgen.frontend.inference.TypeChecker;
import vcgen.frontend.source.Code;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.source.InputException;

/** Chooses among the sound ways to translate a structure, by what the type checker says of them. */
record Attempts(Surroundings file) {
  Slicer.Sliced best(Anatomy anatomy) {
    Plan plan = new Plan(file, anatomy, anatomy.counts());
    Slicer.Sliced sliced = new Slicer(plan).slice();
    if (!plan.lockedParts.isEmpty() && !file.strict()) {
      return withoutLockedParts(anatomy, plan.lockedParts);
    } else if (!anatomy.counts().isEmpty() && sliced.structure().program() == null) {
      // A count that protects no access may be left a scalar.
      Slicer.Sliced plain = new Slicer(new Plan(file, anatomy, Set.of())).slice();
      return plain.structure().program() != null && errors(plain).isEmpty() ? plain : sliced;
    } else if (plan.pointsOutside() && sliced.structure().program() != null) {
      return unlessExplainedOutside(sliced);
    }
    return sliced;
  }

  private Slicer.Sliced withoutLockedParts(Anatomy anatomy, Set<Member> parts) {
    Slicer.Sliced sliced = best(anatomy.without(parts));
    CStructure found = sliced.structure();
    List<CStructure.Assumption> assumptions = new ArrayList<>(found.assumptions());
    for (Member part : found.program() == null ? Set.<Member>of() : parts) {
      assumptions.add(
          new CStructure.Assumption(
              "locked-part",
              "what `"
                  + part
                  + "` points at is protected by a lock in its node, and is not checked",
              found.span(),
              true));
    }
    return new Slicer.Sliced(
        new CStructure(
            found.name(),
            found.span(),
            found.program(),
            found.foreign(),
            assumptions,
            found.reasons(),
            found.diagnostics()),
        sliced.clauses());
  }

  /**
   * Other code may keep its own objects alive in any way. So only a missing grace period or clause
   * is blamed on this file.
   */
  private Slicer.Sliced unlessExplainedOutside(Slicer.Sliced sliced) {
    CStructure found = sliced.structure();
    for (Diagnostic error : errors(sliced)) {
      if (error.code() != Code.EARLY_FREE
          && error.code() != Code.SECTION
          && error.code() != Code.ORDERING
          && error.code() != Code.LIMIT) {
        CStructure.Reason reason = Refusal.OUTSIDE.at(error.span(), error.message());
        return new Slicer.Sliced(
            new CStructure(
                found.name(), found.span(), null, false, List.of(), List.of(reason), List.of()),
            Map.of());
      }
    }
    return sliced;
  }

  private static List<Diagnostic> errors(Slicer.Sliced sliced) {
    try {
      return TypeChecker.check(
              Objects.requireNonNull(sliced.structure().program()),
              new TypeChecker.Options(false, true, TypeChecker.Rules.FIRST_THAT_FITS))
          .errors();
    } catch (InputException pastLimit) {
      return pastLimit.diagnostics();
    }
  }
}
