package vcgen.encoding;

import java.util.List;
import java.util.function.BiFunction;
import vcgen.invariants.formula.Domains;
import vcgen.invariants.formula.Sort;
import vcgen.invariants.formula.Term;

/**
 * What a smallest model must satisfy.
 *
 * @param observed terms that must have a value in it, beside those of the formulas
 * @param order the sorts to make small first; the others follow
 * @param whenSized further formulas, given a sort and its elements. They must treat the elements
 *     alike, and use nothing that is not in the formulas or observed.
 * @param wishes formulas to make true as well, each if the size and the earlier wishes allow
 */
public record ModelSearch(
    Domains domains,
    List<Term> formulas,
    List<Term> observed,
    List<Sort> order,
    BiFunction<Sort, List<Term>, List<Term>> whenSized,
    List<Term> wishes) {}
