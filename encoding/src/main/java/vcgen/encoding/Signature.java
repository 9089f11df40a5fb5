package vcgen.encoding;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import vcgen.invariants.formula.Sort;
import vcgen.invariants.formula.Symbol;
import vcgen.invariants.formula.Term;
import vcgen.invariants.formula.Terms;

/** The sorts, symbols, constants and literals of some terms, in order of appearance. */
public final class Signature {
  private final Set<Sort> sorts = new LinkedHashSet<>();
  private final Set<Symbol> symbols = new LinkedHashSet<>();
  private final Set<Term> leaves = new LinkedHashSet<>();

  public Signature(List<Term> terms) {
    for (Term term : terms) {
      Terms.visit(term, this::add);
    }
    for (Symbol symbol : symbols) {
      sorts.addAll(symbol.parameters());
      sorts.add(symbol.result());
    }
    sorts.remove(Sort.BOOL);
  }

  private void add(Term term) {
    if (term instanceof Term.Apply apply) {
      symbols.add(apply.symbol());
    } else if (term instanceof Term.Forall forall) {
      forall.variables().forEach(variable -> sorts.add(variable.sort()));
    } else if (term instanceof Term.Constant || term instanceof Term.Literal) {
      leaves.add(term);
      sorts.add(term.sort());
    }
  }

  /** Every sort but {@code Bool}. */
  public Set<Sort> sorts() {
    return Collections.unmodifiableSet(sorts);
  }

  public Set<Symbol> symbols() {
    return Collections.unmodifiableSet(symbols);
  }

  /** The constants and literals. */
  public Set<Term> leaves() {
    return Collections.unmodifiableSet(leaves);
  }
}
