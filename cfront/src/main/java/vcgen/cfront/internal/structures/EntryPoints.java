package vcgen.cfront.internal.structures;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import vcgen.cfront.internal.contracts.Clause;
import vcgen.cfront.internal.contracts.ClauseBook;
import vcgen.cfront.internal.flow.Functions;
import vcgen.cfront.internal.flow.Instruction;
import vcgen.cfront.internal.tree.CExpr;
import vcgen.cfront.internal.tree.CFunction;
import vcgen.cfront.internal.tree.CUnit;
import vcgen.cfront.internal.tree.CVariable;
import vcgen.cfront.internal.tree.Member;
import vcgen.cfront.internal.tree.Stmt;

/**
 * The functions that code outside the file can call.
 *
 * @param tables the members of static structs in which each is stored
 * @param registrable the static variables that lead to each
 */
public record EntryPoints(
    Set<CFunction> functions,
    Map<CFunction, Set<Member>> tables,
    Map<CVariable, Set<CFunction>> registrable) {
  /**
   * With {@code whole}, the files are one program, so what they call is not called from outside.
   */
  public static EntryPoints of(CUnit unit, Functions functions, ClauseBook book, boolean whole) {
    EntryPoints found = new EntryPoints(new LinkedHashSet<>(), new HashMap<>(), new HashMap<>());
    unit.initializers().forEach((variable, initial) -> found.scan(variable, initial, List.of()));
    for (CFunction function : unit.functions()) {
      boolean exported = function.header().exported() && !(whole && functions.isCalled(function));
      if (exported
          || found.tables.containsKey(function)
          || book.find(function, Clause.Word.ENTRY) != null) {
        found.functions.add(function);
      }
    }
    Stream.concat(functions.addressed().stream(), found.tables.keySet().stream())
        .filter(CFunction::defined)
        .forEach(found.functions::add);
    // To be called only by itself, or by code that never runs, is not to be checked.
    for (CFunction function : unit.functions()) {
      if (whole
          && function.header().exported()
          && Collections.disjoint(functions.reaching(List.of(function)), found.functions)) {
        found.functions.add(function);
      }
    }
    return found;
  }

  private void scan(CVariable variable, CExpr initial, List<Member> path) {
    if (initial instanceof CExpr.Aggregate aggregate) {
      aggregate.items().forEach(item -> scan(variable, item.value(), item.path()));
    } else if (initial instanceof CExpr.Sequence sequence) {
      for (Stmt first : sequence.first()) {
        if (first instanceof Stmt.Declare saved && saved.initial() != null) {
          scan(variable, saved.initial(), path);
        }
      }
      scan(variable, sequence.value(), path);
    } else if (initial instanceof CExpr.Choice choice) {
      scan(variable, choice.yes(), path);
      scan(variable, choice.no(), path);
    } else {
      Instruction.visit(
          initial,
          part -> {
            if (part instanceof CExpr.FunctionName name) {
              tables.computeIfAbsent(name.function(), unused -> new LinkedHashSet<>()).addAll(path);
              registrable.computeIfAbsent(variable, unused -> new HashSet<>()).add(name.function());
            } else if (part instanceof CExpr.Aggregate
                || part instanceof CExpr.Choice
                || part instanceof CExpr.Sequence) {
              scan(variable, part, path);
            } else if (part instanceof CExpr.Use use
                && registrable.containsKey(use.variable())
                && !use.variable().equals(variable)) {
              registrable
                  .computeIfAbsent(variable, unused -> new HashSet<>())
                  .addAll(registrable.get(use.variable()));
            }
          });
    }
  }
}
