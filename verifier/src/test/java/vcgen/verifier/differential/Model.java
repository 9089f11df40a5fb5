package vcgen.verifier.differential;

import static org.assertj.core.api.Assertions.assertThat;
import static vcgen.invariants.theory.Names.FLD;
import static vcgen.invariants.theory.Names.LOC;
import static vcgen.invariants.theory.Names.STRUCT;
import static vcgen.invariants.theory.Names.TID;
import static vcgen.invariants.theory.Names.VAR;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vcgen.explorer.Node;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Program;
import vcgen.frontend.program.Struct;
import vcgen.invariants.formula.Sort;
import vcgen.invariants.formula.Structure;
import vcgen.invariants.formula.Symbol;
import vcgen.invariants.formula.Term;
import vcgen.invariants.formula.Terms;
import vcgen.invariants.query.Fact;
import vcgen.invariants.theory.Argument;
import vcgen.invariants.theory.Logic;
import vcgen.invariants.theory.Names;
import vcgen.invariants.theory.Rule;
import vcgen.invariants.theory.Transition;

/** A finite logical state, which only the theory's own actions change. */
final class Model {
  /** The argument of an action. */
  sealed interface Operand {}

  /** An element of a sort. */
  record Value(Sort sort, int element) implements Operand {}

  /** A set of nodes. */
  record Nodes(Collection<Integer> members) implements Operand {}

  private final Logic logic;
  private final List<Field> fields;
  private final List<String> structs;
  private final Map<String, Symbol> symbols = new HashMap<>();
  private Structure state;
  private @Nullable Structure checked;

  /** A state with no node and no thread. Location 0 is null, and node n is location n + 1. */
  Model(Logic logic, Program program, Map<Sort, Integer> sizes) {
    this.logic = logic;
    fields = program.structs().stream().flatMap(struct -> struct.fields().stream()).toList();
    structs = program.structs().stream().map(Struct::name).toList();
    logic.symbols().forEach(symbol -> symbols.put(symbol.name(), symbol));
    Map<Sort, Integer> all = new HashMap<>(sizes);
    all.putAll(Map.of(FLD, fields.size(), STRUCT, structs.size()));
    state = new Structure(all, Map.of(Names.NULL, 0, Names.ROOT, 1), Map.of());
    for (Field field : fields) {
      set("home", struct(field.struct()).element(), field(field).element());
      set("target", struct(field.target()).element(), field(field).element());
    }
    state.tuples(List.of(VAR, TID)).forEach(row -> set("U", 1, row.get(0), row.get(1)));
  }

  /** Adds the tree that hangs from a root. */
  void plant(List<Node> heap, int root) {
    set("root", 1, root + 1);
    plant(heap, root, Map.of());
  }

  private void plant(List<Node> tree, int at, Map<Integer, Field> ancestors) {
    set("alloc", 1, at + 1);
    set("struct", struct(tree.get(at).struct().name()).element(), at + 1);
    ancestors.forEach(
        (ancestor, side) -> {
          set("above", 1, ancestor + 1, at + 1);
          set("side", field(side).element(), ancestor + 1, at + 1);
        });
    for (Field field : tree.get(at).struct().fields()) {
      int child = tree.get(at).child(field);
      set("h", 1, at + 1, field(field).element(), child + 1);
      if (child != Node.NULL) {
        Map<Integer, Field> more = new HashMap<>(ancestors);
        more.put(at, field);
        plant(tree, child, more);
      }
    }
  }

  void set(String name, int value, Integer... row) {
    Map<List<Integer>, Integer> table =
        new HashMap<>(state.tables().getOrDefault(symbols.get(name), Map.of()));
    table.compute(List.of(row), (unused, old) -> value == 0 ? null : value);
    state = state.with(symbols.get(name), table);
  }

  static Value node(int node) {
    return new Value(LOC, node + 1);
  }

  Value field(Field field) {
    return new Value(FLD, fields.indexOf(field));
  }

  Value struct(String name) {
    return new Value(STRUCT, structs.indexOf(name));
  }

  boolean has(String symbol) {
    return symbols.containsKey(symbol);
  }

  int read(String symbol, Integer... row) {
    return state.lookup(symbols.get(symbol), List.of(row));
  }

  boolean holds(String symbol, Integer... row) {
    return read(symbol, row) == 1;
  }

  /** The rows at which a relation holds. */
  Set<List<Integer>> rows(String symbol) {
    return state.tables().getOrDefault(symbols.get(symbol), Map.of()).keySet();
  }

  void act(int thread, String action, Operand... operands) {
    assign(Names.ME, thread);
    List<Argument> arguments = new ArrayList<>();
    for (Operand operand : operands) {
      arguments.add(
          operand instanceof Nodes set
              ? new Argument.Many(set.members().stream().map(n -> constant(node(n))).toList())
              : new Argument.One(constant((Value) operand)));
    }
    take(action, logic.perform(action, logic.state(), arguments));
  }

  private Term constant(Value value) {
    Term constant = new Term.Constant(value.sort().name() + "#" + value.element(), value.sort());
    assign(constant, value.element());
    return constant;
  }

  /** The environment's one step, whose one parameter is the node that it frees. */
  void reclaim(int node) {
    Rule rule = logic.rule("reclaim");
    for (Term constant : Terms.constants(rule.transition().guards().get(0).formula())) {
      assign(constant, node + 1);
    }
    take(rule.name(), rule.transition());
  }

  private void assign(Term constant, int element) {
    Map<Term, Integer> values = new HashMap<>(state.values());
    values.put(constant, element);
    state = new Structure(state.sizes(), values, state.tables());
  }

  private void take(String action, Transition transition) {
    assertThat(failing(transition.guards())).as("guards of %s", action).isEmpty();
    assertThat(failing(transition.safety())).as("safety of %s", action).isEmpty();
    Structure next = state;
    for (Symbol symbol : logic.symbols()) {
      List<Term> parameters =
          IntStream.range(0, symbol.parameters().size())
              .<Term>mapToObj(i -> new Term.Bound("row" + i, symbol.parameters().get(i)))
              .toList();
      Term updated = transition.after().read(symbol.name(), parameters);
      if (!updated.equals(logic.state().read(symbol.name(), parameters))) {
        next = next.with(symbol, table(symbol, parameters, updated));
      }
    }
    state = next;
  }

  private Map<List<Integer>, Integer> table(Symbol symbol, List<Term> parameters, Term meaning) {
    Map<List<Integer>, Integer> table = new HashMap<>();
    for (List<Integer> row : state.tuples(symbol.parameters())) {
      Map<Term.Bound, Integer> at = new HashMap<>();
      for (int i = 0; i < row.size(); i++) {
        at.put((Term.Bound) parameters.get(i), row.get(i));
      }
      int value = state.evaluate(meaning, at);
      if (value != 0) {
        table.put(row, value);
      }
    }
    return table;
  }

  /** The invariants that are false now, of those that read a symbol changed since the last call. */
  List<String> brokenInvariants() {
    Set<Symbol> changed = new HashSet<>(logic.symbols());
    if (checked != null) {
      changed.removeIf(
          symbol -> Objects.equals(checked.tables().get(symbol), state.tables().get(symbol)));
    }
    checked = state;
    return failing(
        logic.wellFormed(logic.state()).stream()
            .filter(fact -> !Collections.disjoint(Terms.symbols(fact.formula()), changed))
            .toList());
  }

  private List<String> failing(List<Fact> facts) {
    return facts.stream().filter(fact -> !state.holds(fact.formula())).map(Fact::name).toList();
  }
}
