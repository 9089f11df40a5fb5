package vcgen.invariants.theory;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import vcgen.invariants.formula.Sort;
import vcgen.invariants.formula.Symbol;
import vcgen.invariants.theory.Declaration.Block;
import vcgen.invariants.theory.Declaration.Definition;
import vcgen.invariants.theory.Declaration.Form;
import vcgen.invariants.theory.Declaration.StateSymbol;
import vcgen.invariants.theory.SortChecker.Context;

/** Checks that every declaration means something, so that expanding it cannot go wrong. */
final class Checker {
  /** How deeply declarations may use one another. */
  static final int MAX_CHAIN = 50;

  private static final Set<String> RESERVED = Set.of("null", "rt", "me", "peer", "Bool");

  private final Declarations declarations;
  private final SortChecker sorts;

  /** For each block that has been checked, its first update of the machine state. */
  private final Map<String, Optional<Statement.Update>> machineUpdates = new HashMap<>();

  /** For each block that has been checked, the length of its longest chain of inclusions. */
  private final Map<String, Integer> heights = new HashMap<>();

  Checker(Declarations declarations) {
    this.declarations = declarations;
    this.sorts = new SortChecker(declarations);
  }

  void check() {
    declarations.variables().values().forEach(one -> declarations.sort(one.sort(), one.place()));
    declarations.symbols().values().forEach(this::symbol);
    for (Form form : Form.values()) {
      declarations.definitions(form).values().forEach(this::definition);
    }
    declarations.blocks().values().forEach(block -> block(block, block.place()));
  }

  /** Dots are kept for the names that reports make up, such as {@code field.p}. */
  static void plainName(String name, Place place) {
    if (RESERVED.contains(name)) {
      throw place.error("'" + name + "' is built in, and cannot be declared");
    }
    if (name.contains(".")) {
      throw place.error("the name '" + name + "' cannot have a dot");
    }
  }

  private void symbol(StateSymbol declared) {
    plainName(declared.name(), declared.place());
    Symbol symbol = declared.symbol();
    symbol.parameters().forEach(sort -> declarations.sort(sort.name(), declared.place()));
    if (!symbol.result().equals(Sort.BOOL)) {
      declarations.sort(symbol.result().name(), declared.place());
    }
    Definition clash = declarations.definitions(Form.DEFINE).get(declared.name());
    if (clash != null) {
      throw (clash.place().file().builtIn() ? declared : clash)
          .place()
          .error("'" + declared.name() + "' is both a state symbol and a 'define'");
    }
  }

  private void definition(Definition definition) {
    Place place = definition.place();
    List<SortChecker.Type> types = sorts.types(definition.parameters());
    if (definition.form() == Form.DEFINE) {
      plainName(definition.name(), place);
    } else if (definition.form() == Form.INVARIANT && !types.isEmpty()) {
      throw place.error("an invariant has no parameters; bind its variables with 'forall'");
    } else if (definition.form() == Form.RELY
        && !types.equals(List.of(new SortChecker.Type(Names.TID, false)))) {
      throw place.error("a 'rely' has one parameter, the thread that relies on it");
    }
    sorts.definition(definition, place);
  }

  private Optional<Statement.Update> block(Block block, Place use) {
    Optional<Statement.Update> machine = machineUpdates.get(block.name());
    if (machine != null) {
      return machine;
    }
    if (Stream.of("R.", "stable.", "lasts.").anyMatch(block.name()::startsWith)) {
      throw block
          .place()
          .error(
              "names that start with 'R.', 'stable.' or 'lasts.' are kept for the side conditions");
    }
    sorts.enter(block, use);
    boolean theorem = block.role() == Role.THEOREM;
    Context context = sorts.bind(new Context(Map.of(), theorem, theorem), block.parameters());
    machine = Optional.empty();
    for (Statement statement : block.body()) {
      Optional<Statement.Update> update = statement(block, statement, context);
      if (block.ghost() && update.isPresent()) {
        Place place = statement.place().file().builtIn() ? update.get().place() : statement.place();
        throw place.error(
            "'"
                + block.name()
                + "' is a ghost action, but this changes the machine symbol '"
                + update.get().target().name()
                + "'");
      }
      machine = machine.or(() -> update);
    }
    sorts.leave();
    machineUpdates.put(block.name(), machine);
    return machine;
  }

  private Optional<Statement.Update> statement(Block block, Statement statement, Context context) {
    if (statement instanceof Statement.Update update) {
      return update(block, update, context);
    } else if (statement instanceof Statement.Include include) {
      return include(block, include, context);
    } else if (statement instanceof Statement.Frame frame) {
      sorts.expect(Sort.BOOL, frame.becomes(), framed(block, frame.fact(), context));
    } else if (statement instanceof Statement.Clause clause) {
      boolean logical =
          clause.use() == Statement.Use.PREMISE || clause.use() == Statement.Use.SHOWS;
      if (logical != block.role().isLogical()) {
        throw clause
            .place()
            .error(
                logical
                    ? "'premise' and 'shows' belong in a rule or a theorem"
                    : "'safe' and 'guard' belong in an action");
      }
      Statement.Pattern pattern = clause.framed();
      if (pattern != null && clause.use() != Statement.Use.PREMISE) {
        throw pattern.place().error("only a premise can be 'for' a kind of fact");
      }
      sorts.expect(
          Sort.BOOL, clause.formula(), pattern == null ? context : framed(block, pattern, context));
    }
    return Optional.empty();
  }

  private Optional<Statement.Update> update(Block block, Statement.Update update, Context context) {
    if (block.role() == Role.RULE || block.role() == Role.PART) {
      throw update.place().error("a rule changes the state only through 'do' and an action");
    }
    StateSymbol target =
        Declarations.find(
            declarations.symbols(), "state symbol", update.target().name(), update.place());
    if (target.storage() == Declaration.Storage.STATIC) {
      throw update.place().error("'" + target.name() + "' is static, and cannot change");
    }
    sorts.expect(
        target.symbol().result(),
        update.value(),
        bind(update.target(), SortChecker.elements(target.symbol()), context));
    return target.storage() == Declaration.Storage.MACHINE ? Optional.of(update) : Optional.empty();
  }

  private Optional<Statement.Update> include(
      Block block, Statement.Include include, Context context) {
    Block inner =
        Declarations.find(declarations.blocks(), "action", include.block(), include.place());
    Set<Role> allowed =
        block.role().isLogical() ? Set.of(Role.ACTION, Role.PART) : Set.of(Role.ACTION, Role.STEP);
    if (!allowed.contains(inner.role())) {
      throw include
          .place()
          .error(
              "'"
                  + inner.name()
                  + "' is declared as '"
                  + inner.role().keyword()
                  + "', which '"
                  + block.role().keyword()
                  + "' cannot include");
    }
    sorts.arguments(
        inner.name(),
        include.place(),
        sorts.types(inner.parameters()),
        include.arguments(),
        context);
    Optional<Statement.Update> machine = block(inner, include.place());
    if (heights.merge(block.name(), heights.getOrDefault(inner.name(), 0) + 1, Math::max)
        > MAX_CHAIN) {
      throw include
          .place()
          .error("declarations use one another more than " + MAX_CHAIN + " deep here");
    }
    return machine;
  }

  private Context framed(Block block, Statement.Pattern pattern, Context context) {
    if (block.role() != Role.RULE && block.role() != Role.PART) {
      throw pattern.place().error("only a rule has frames");
    }
    Definition kind =
        Declarations.find(
            declarations.definitions(Form.FACT), "kind of fact", pattern.name(), pattern.place());
    return pattern.variables().isEmpty()
        ? context
        : bind(pattern, sorts.types(kind.parameters()), context);
  }

  private Context bind(Statement.Pattern pattern, List<SortChecker.Type> types, Context context) {
    SortChecker.arity(pattern.name(), pattern.place(), types, pattern.variables().size());
    Context inner = context;
    for (int i = 0; i < types.size(); i++) {
      inner = sorts.bind(inner, pattern.variables().get(i), types.get(i), pattern.place());
    }
    return inner;
  }
}
