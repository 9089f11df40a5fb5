package vcgen.invariants.theory;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import vcgen.invariants.formula.Domains;
import vcgen.invariants.formula.Terms;

/** A checked theory: the state, WellFormed, R, the actions, the denotations and the rules. */
public final class Theory {
  private final TheoryText file;
  private final List<Declaration> history;
  private final Declarations declarations;

  Theory(TheoryText file, List<Declaration> history) {
    this.file = file;
    this.history = List.copyOf(history);
    this.declarations = Declarations.of(history);
  }

  /** The name of a built-in theory, or the path of a user's. */
  public String name() {
    return file.path();
  }

  /** The text of its own file, without that of the theory which it extends. */
  public String text() {
    return file.text();
  }

  public Logic over(Domains domains) {
    return new Logic(declarations, domains);
  }

  public boolean hasAction(String name) {
    Declaration.Block block = declarations.blocks().get(name);
    return block != null && block.role() == Role.ACTION;
  }

  /** Whether it has the actions of {@code forest}, and not those of the paper's one tree. */
  public boolean isForest() {
    return Requirements.isForest(declarations);
  }

  /** Whether it also has those of {@code counted}. */
  public boolean isCounted() {
    return Requirements.isCounted(declarations);
  }

  /** Whether this names an invariant, or the parts of one. */
  public boolean hasInvariant(String name) {
    return !declarations.invariantsNamed(name).isEmpty();
  }

  /** Whether {@link #without} accepts the name. */
  private boolean canDrop(String name) {
    return declarations.droppable().contains(name);
  }

  /** The names of a rule's premises and side conditions. */
  public List<String> premises(String rule) {
    return List.copyOf(
        declarations.premises(Objects.requireNonNull(declarations.blocks().get(rule), rule)));
  }

  /**
   * This theory less an invariant ({@code UNQR.order}), all parts of one ({@code UNQR}), a premise
   * of one rule ({@code T-Free.waited}) or that premise of every rule ({@code waited}).
   *
   * @throws TheoryException if it has nothing of that name
   */
  public Theory without(String name) {
    if (!hasInvariant(name) && !canDrop(name)) {
      throw new TheoryException(name(), declarations.notDroppable(name));
    }
    return dropping(List.of(name));
  }

  /** This theory with no invariants but these. */
  public Theory withOnly(List<String> invariants) {
    Set<String> others =
        new LinkedHashSet<>(declarations.definitions(Declaration.Form.INVARIANT).keySet());
    invariants.forEach(name -> declarations.invariantsNamed(name).forEach(others::remove));
    // Parts go first, since a whole would take its parts with it.
    return dropping(others.stream().sorted(Comparator.reverseOrder()).toList());
  }

  private Theory dropping(List<String> names) {
    List<Declaration> longer = new ArrayList<>(history);
    names.forEach(name -> longer.add(new Declaration.Drop(new Place(file, 1, 1), name)));
    return new Theory(file, longer);
  }

  /** The defects that it declares, all of which are in force. */
  public List<Defect> defects() {
    return history.stream()
        .filter(Declaration.Faulty.class::isInstance)
        .map(one -> ((Declaration.Faulty) one).defect())
        .toList();
  }

  /** This theory with every defect repaired but the given ones. */
  public Theory withDefects(Set<String> names) {
    Theory theory =
        new Theory(
            file,
            history.stream()
                .filter(one -> !(one instanceof Declaration.Faulty) || names.contains(one.name()))
                .toList());
    return file.builtIn() ? theory : theory.checked();
  }

  /** This theory, if it passes every check. */
  Theory checked() {
    new Checker(declarations).check();
    Requirements.check(declarations, new Place(file, 1, 1));
    Fragment.check(declarations);
    checkSymmetry();
    return this;
  }

  /** Every thread assumes what one thread proves of WellFormed and R, so neither may name it. */
  private void checkSymmetry() {
    Logic logic = over(Domains.OPEN);
    for (Declaration.Form form : List.of(Declaration.Form.INVARIANT, Declaration.Form.RELY)) {
      for (Declaration.Definition shared : declarations.definitions(form).values()) {
        if (Terms.constants(logic.arbitrary(shared, logic.state()).formula()).contains(Names.ME)) {
          throw shared
              .place()
              .error(
                  "'"
                      + shared.name()
                      + "' holds for every thread alike, so it cannot depend on 'me'");
        }
      }
    }
  }
}
