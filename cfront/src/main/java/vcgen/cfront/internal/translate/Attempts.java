package vcgen.cfront.internal.translate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import vcgen.cfront.CStructure;
import vcgen.cfront.internal.structures.Anatomy;
import vcgen.cfront.internal.tree.CFunction;
import vcgen.cfront.internal.tree.Member;
import vcgen.frontend.inference.TypeChecker;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Program;
import vcgen.frontend.source.Code;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.source.InputException;
import vcgen.frontend.source.Span;

/** Chooses among the sound ways to translate a structure, by what the type checker says of them. */
record Attempts(Surroundings file) {
  Slicer.Sliced best(Anatomy anatomy) {
    Plan plan = new Plan(file, anatomy, anatomy.counts());
    Slicer.Sliced sliced = new Slicer(plan).slice();
    if (!plan.shelteredParts.isEmpty() && !file.strict()) {
      return withoutParts(anatomy, plan.shelteredParts);
    } else if (!anatomy.counts().isEmpty() && sliced.structure().program() == null) {
      // A count that protects no access may be left a scalar.
      Slicer.Sliced plain = new Slicer(new Plan(file, anatomy, Set.of())).slice();
      return plain.structure().program() != null && errors(plain).isEmpty() ? plain : sliced;
    } else if (sliced.structure().program() == null) {
      return sliced;
    } else if (plan.pointsOutside()) {
      return unlessExplainedOutside(sliced);
    }
    return unlessKeyed(plan, trustingOtherFiles(plan, withOuterLock(plan, sliced)));
  }

  private Slicer.Sliced withOuterLock(Plan plan, Slicer.Sliced sliced) {
    if (!plan.hasOuterLock || errors(sliced).isEmpty()) {
      return sliced;
    }
    Plan joined = new Plan(file, plan.anatomy, plan.counts);
    joined.usesOuterLock = true;
    return better(sliced, joined, true);
  }

  private static Slicer.Sliced better(Slicer.Sliced sliced, Plan plan, boolean winsTies) {
    Slicer.Sliced other = new Slicer(plan).slice();
    return other.structure().program() != null
            && errors(other).size() < errors(sliced).size() + (winsTies ? 1 : 0)
        ? other
        : sliced;
  }

  /** Whether a head that the file never stores to can be null is for other files to say. */
  private Slicer.Sliced trustingOtherFiles(Plan plan, Slicer.Sliced sliced) {
    List<Diagnostic> errors =
        plan.neverNull.containsAll(plan.unwritten) ? List.of() : errors(sliced);
    if (errors.stream().noneMatch(error -> error.code() == Code.NULL_DEREFERENCE)) {
      return sliced;
    }
    Plan trusting = new Plan(file, plan.anatomy, plan.counts);
    trusting.neverNull.addAll(plan.unwritten);
    return better(sliced, trusting, false);
  }

  /** Keys are not tracked, so errors that only a removal by key leads to are not the code's. */
  private static Slicer.Sliced unlessKeyed(Plan plan, Slicer.Sliced sliced) {
    Program program = Objects.requireNonNull(sliced.structure().program());
    for (Map.Entry<CFunction, Span> keyed : plan.keyed.entrySet()) {
      List<Diagnostic> errors = errors(sliced);
      List<Body> others =
          program.entryPoints().stream()
              .filter(body -> !body.name().equals(keyed.getKey().name()))
              .toList();
      if (!errors.isEmpty()
          && errors.stream()
              .allMatch(
                  error -> error.code() == Code.SECTION || error.code() == Code.USE_AFTER_FREE)
          && errors(new Blueprint(plan).program(others)).isEmpty()) {
        return unsupported(sliced, Refusal.KEYS.at(keyed.getValue(), keyed.getKey()));
      }
    }
    return sliced;
  }

  private static Slicer.Sliced unsupported(Slicer.Sliced sliced, CStructure.Reason reason) {
    CStructure found = sliced.structure();
    return new Slicer.Sliced(
        new CStructure(
            found.name(), found.span(), null, false, List.of(), List.of(reason), List.of()),
        Map.of(),
        sliced.met());
  }

  private Slicer.Sliced withoutParts(Anatomy anatomy, Map<Member, Plan.Shelter> parts) {
    Slicer.Sliced sliced = best(anatomy.without(parts.keySet()));
    CStructure found = sliced.structure();
    List<CStructure.Assumption> assumptions = new ArrayList<>();
    for (Member part : found.program() == null ? Set.<Member>of() : parts.keySet()) {
      Plan.Shelter shelter = Objects.requireNonNull(parts.get(part));
      assumptions.add(
          new CStructure.Assumption(
              shelter.kind,
              "what `" + part + "` points at " + shelter.words + ", and is not checked",
              found.span(),
              true));
    }
    return sliced.assuming(assumptions);
  }

  /**
   * Other code may keep its own objects alive in any way. So only a missing grace period or clause
   * is blamed on this file.
   */
  private Slicer.Sliced unlessExplainedOutside(Slicer.Sliced sliced) {
    for (Diagnostic error : errors(sliced)) {
      if (error.code() != Code.EARLY_FREE
          && error.code() != Code.SECTION
          && error.code() != Code.ORDERING
          && error.code() != Code.LIMIT) {
        return unsupported(sliced, Refusal.OUTSIDE.at(error.span(), error.message()));
      }
    }
    return sliced;
  }

  private static List<Diagnostic> errors(Slicer.Sliced sliced) {
    return errors(Objects.requireNonNull(sliced.structure().program()));
  }

  private static List<Diagnostic> errors(Program program) {
    try {
      return TypeChecker.check(
              program, new TypeChecker.Options(false, true, TypeChecker.Rules.FIRST_THAT_FITS))
          .errors();
    } catch (InputException pastLimit) {
      return pastLimit.diagnostics();
    }
  }
}
