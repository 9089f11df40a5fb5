package vcgen.invariants.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Simultaneous, capture-free replacement of leaves. It shares the subterms that do not change. */
record Substitution(Map<Term, Term> replacements) {
  Term apply(Term term) {
    if (term instanceof Term.Forall forall) {
      return under(forall);
    }
    List<Term> children = Terms.children(term);
    if (children.isEmpty()) {
      return replacements.getOrDefault(term, term);
    }
    List<Term> replaced = new ArrayList<>(children.size());
    boolean changed = false;
    for (Term child : children) {
      Term next = apply(child);
      changed |= next != child;
      replaced.add(next);
    }
    return changed ? Terms.withChildren(term, replaced) : term;
  }

  private Term under(Term.Forall forall) {
    Map<Term, Term> inner = new HashMap<>(replacements);
    forall.variables().forEach(inner::remove);
    List<Term.Bound> variables = new ArrayList<>();
    for (Term.Bound variable : forall.variables()) {
      Term.Bound renamed = Terms.unusedIn(variable, inner.values());
      if (renamed != variable) {
        List<Term> taken = new ArrayList<>(inner.values());
        taken.addAll(forall.variables());
        taken.add(forall.body());
        renamed = Terms.unusedIn(variable, taken);
        inner.put(variable, renamed);
      }
      variables.add(renamed);
    }
    Term body = new Substitution(inner).apply(forall.body());
    return body == forall.body() && variables.equals(forall.variables())
        ? forall
        : Terms.forall(variables, body);
  }
}
