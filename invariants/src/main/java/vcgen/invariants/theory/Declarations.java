package vcgen.invariants.theory;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import vcgen.invariants.formula.Sort;
import vcgen.invariants.formula.Term;
import vcgen.invariants.theory.Declaration.Block;
import vcgen.invariants.theory.Declaration.Definition;
import vcgen.invariants.theory.Declaration.Form;
import vcgen.invariants.theory.Declaration.StateSymbol;

/**
 * The declarations in force, by name. A later one takes the place of an earlier one of its name,
 * for every use. Nothing changes once {@link #of} has returned.
 */
final class Declarations {
  static final Map<String, Term> CONSTANTS =
      Map.of("null", Names.NULL, "rt", Names.ROOT, "me", Names.ME);

  private final Map<String, Sort> sorts = new LinkedHashMap<>();
  private final Map<String, Declaration.Variable> variables = new LinkedHashMap<>();
  private final Map<String, StateSymbol> symbols = new LinkedHashMap<>();
  private final Map<Form, Map<String, Definition>> definitions = new HashMap<>();
  private final Map<String, Block> blocks = new LinkedHashMap<>();

  private Declarations() {
    for (Sort sort : List.of(Names.LOC, Names.TID, Names.VAR, Names.FLD, Names.STRUCT)) {
      sorts.put(sort.name(), sort);
    }
    for (Form form : Form.values()) {
      definitions.put(form, new LinkedHashMap<>());
    }
  }

  static Declarations of(List<Declaration> all) {
    Declarations result = new Declarations();
    for (Declaration declaration : all) {
      result.add(declaration);
    }
    return result;
  }

  Map<String, Declaration.Variable> variables() {
    return variables;
  }

  Map<String, StateSymbol> symbols() {
    return symbols;
  }

  Map<String, Definition> definitions(Form form) {
    return Objects.requireNonNull(definitions.get(form));
  }

  Map<String, Block> blocks() {
    return blocks;
  }

  Sort sort(String name, Place place) {
    return find(sorts, "sort", name, place);
  }

  Sort sortOf(Parameter parameter) {
    if (parameter.sort() != null) {
      return sort(parameter.sort(), parameter.place());
    }
    Declaration.Variable variable = variables.get(parameter.name());
    if (variable == null) {
      throw parameter
          .place()
          .error(
              "'"
                  + parameter.name()
                  + "' has no sort; write '"
                  + parameter.name()
                  + ": Loc', or list it under 'variables'");
    }
    return sort(variable.sort(), variable.place());
  }

  static <T> T find(Map<String, T> table, String what, String name, Place place) {
    T found = table.get(name);
    if (found == null) {
      throw place.error(
          "there is no " + what + " '" + name + "'" + Spelling.hint(name, table.keySet()));
    }
    return found;
  }

  /** The invariant of this name, or all its parts. */
  List<String> invariantsNamed(String name) {
    return definitions(Form.INVARIANT).keySet().stream()
        .filter(one -> one.equals(name) || one.startsWith(name + "."))
        .toList();
  }

  /** The names of a rule's premises, with those of the parts that it includes. */
  Set<String> premises(Block rule) {
    return premises(rule, new HashSet<>());
  }

  private Set<String> premises(Block rule, Set<String> visited) {
    Set<String> names = new LinkedHashSet<>();
    if (visited.size() > Checker.MAX_CHAIN || !visited.add(rule.name())) {
      return names;
    }
    for (Statement statement : rule.body()) {
      if (statement instanceof Statement.Clause clause && clause.use() == Statement.Use.PREMISE) {
        names.add(clause.name());
      } else if (statement instanceof Statement.Include include) {
        Block part = blocks.get(include.block());
        if (part != null && part.role() == Role.PART) {
          premises(part, visited).stream()
              .filter(name -> !rule.hidden().contains(name))
              .forEach(names::add);
        }
      }
    }
    return names;
  }

  /** Every name that {@code --without} accepts. */
  Set<String> droppable() {
    Set<String> names = new LinkedHashSet<>();
    for (String invariant : definitions(Form.INVARIANT).keySet()) {
      for (int dot = invariant.indexOf('.'); dot >= 0; dot = invariant.indexOf('.', dot + 1)) {
        names.add(invariant.substring(0, dot));
      }
      names.add(invariant);
    }
    for (Block rule : blocks.values()) {
      for (String premise : rule.role() == Role.RULE ? premises(rule) : Set.<String>of()) {
        names.add(premise);
        names.add(rule.name() + "." + premise);
      }
    }
    return names;
  }

  private void add(Declaration declaration) {
    String name = declaration.name();
    if (declaration instanceof Declaration.NewSort) {
      sorts.put(name, new Sort(name));
    } else if (declaration instanceof Declaration.Variable variable) {
      variables.put(name, variable);
    } else if (declaration instanceof StateSymbol symbol) {
      symbols.put(name, symbol);
    } else if (declaration instanceof Definition definition) {
      if (definition.form() == Form.INVARIANT) {
        replaceParts(definition);
      }
      definitions(definition.form()).put(name, definition);
    } else if (declaration instanceof Block block) {
      Block replaced = blocks.put(name, block);
      checkRole(replaced == null ? block : replaced, block);
    } else if (declaration instanceof Declaration.Extension extension) {
      extend(extension.block());
    } else if (declaration instanceof Declaration.Faulty faulty) {
      faulty.body().forEach(this::add);
    } else {
      drop(name, declaration.place());
    }
  }

  /** An invariant FR takes the place of the parts FR.heap and FR.stack of an earlier file. */
  private void replaceParts(Definition invariant) {
    String prefix = invariant.name() + ".";
    Iterator<Definition> earlier = definitions(Form.INVARIANT).values().iterator();
    while (earlier.hasNext()) {
      Definition part = earlier.next();
      if (part.name().startsWith(prefix)
          && !part.place().file().path().equals(invariant.place().file().path())) {
        earlier.remove();
      }
    }
  }

  private void extend(Block addition) {
    Block original = find(blocks, addition.role().keyword(), addition.name(), addition.place());
    checkRole(original, addition);
    List<Statement> body = new ArrayList<>(original.body());
    for (Statement statement : addition.body()) {
      int index =
          statement instanceof Statement.Clause clause ? indexOf(original, clause.key()) : -1;
      if (index < 0) {
        body.add(statement);
      } else {
        body.set(index, statement);
      }
    }
    blocks.put(original.name(), original.with(body, original.hidden()));
  }

  /** Otherwise a step that happens to share a rule's name would take the rule out of the proof. */
  private static void checkRole(Block original, Block later) {
    if (original.role() != later.role()) {
      throw later
          .place()
          .error("'" + original.name() + "' is declared as '" + original.role().keyword() + "'");
    }
  }

  private void drop(String name, Place place) {
    if (definitions(Form.INVARIANT).keySet().removeAll(invariantsNamed(name))) {
      return;
    }
    boolean found = false;
    for (Block rule : List.copyOf(blocks.values())) {
      String premise =
          name.startsWith(rule.name() + ".") ? name.substring(rule.name().length() + 1) : name;
      if (rule.role() == Role.RULE && premises(rule).contains(premise)) {
        hide(rule, premise);
        found = true;
      }
    }
    if (!found) {
      throw place.error(notDroppable(name));
    }
  }

  String notDroppable(String name) {
    return "there is no invariant or premise '" + name + "'" + Spelling.hint(name, droppable());
  }

  private void hide(Block rule, String premise) {
    List<Statement> body = new ArrayList<>(rule.body());
    int index = indexOf(rule, new Statement.Key(Statement.Use.PREMISE, premise));
    if (index >= 0) {
      body.remove(index);
    }
    Set<String> hidden = new HashSet<>(rule.hidden());
    hidden.add(premise);
    blocks.put(rule.name(), rule.with(body, hidden));
  }

  private static int indexOf(Block block, Statement.Key key) {
    for (int i = 0; i < block.body().size(); i++) {
      if (block.body().get(i) instanceof Statement.Clause clause && clause.key().equals(key)) {
        return i;
      }
    }
    return -1;
  }
}
