package vcgen.invariants.theory;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import vcgen.invariants.formula.Term;

/**
 * What the names of a formula stand for.
 *
 * @param now the state that symbols are read in
 * @param next the state that primed symbols are read in
 */
record Scope(State now, State next, @Nullable Binding bindings) {
  /** The value of a variable. */
  sealed interface Value {}

  /** An element. */
  record Element(Term term) implements Value {}

  /** A set, given by the formula that says that a term belongs to it. */
  record Members(UnaryOperator<Term> contains) implements Value {}

  /** The innermost variable, and those around it. */
  record Binding(String name, Value value, @Nullable Binding outer) {}

  Scope(State now, State next) {
    this(now, next, null);
  }

  Scope in(State state) {
    return new Scope(state, next, bindings);
  }

  Scope bind(String name, Value value) {
    return new Scope(now, next, new Binding(name, value, bindings));
  }

  Scope bind(List<String> names, List<Value> values) {
    Scope scope = this;
    for (int i = 0; i < names.size(); i++) {
      scope = scope.bind(names.get(i), values.get(i));
    }
    return scope;
  }

  /** The scope of a declaration's body, which sees its own parameters and no other variable. */
  Scope call(List<Parameter> parameters, List<Value> values) {
    Binding inner = null;
    for (int i = 0; i < parameters.size(); i++) {
      inner = new Binding(parameters.get(i).name(), values.get(i), inner);
    }
    return new Scope(now, next, inner);
  }

  @Nullable Value find(String name) {
    for (Binding binding = bindings; binding != null; binding = binding.outer()) {
      if (binding.name().equals(name)) {
        return binding.value();
      }
    }
    return null;
  }
}
