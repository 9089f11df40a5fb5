package vcgen.cfront.internal.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement. */
public sealed interface Stmt {
  Stmt NOTHING = new Block(List.of(), CPlace.ELSEWHERE);

  /** A scope, with its closing brace. */
  record Block(List<Stmt> statements, CPlace end) implements Stmt {}

  /** An expression whose value is not used. */
  record Evaluate(CExpr value) implements Stmt {}

  /**
   * A local variable, with the function that is called on its address when it goes out of scope.
   */
  record Declare(
      CVariable variable, @Nullable CExpr initial, @Nullable CFunction cleanup, CPlace at)
      implements Stmt {}

  /** {@code if}. */
  record If(CExpr test, Stmt yes, Stmt no, CPlace at) implements Stmt {}

  /** Any loop; a {@code do} loop does not test first. */
  record Repeat(boolean testFirst, CExpr test, Stmt body, Stmt step, CPlace at) implements Stmt {}

  /** {@code switch}, whose labels are in the body. */
  record Switch(CExpr value, List<Case> cases, Stmt body, CPlace at) implements Stmt {}

  /** The values from {@code low} to {@code high}, or with neither, {@code default}. */
  record Case(String label, @Nullable CExpr low, @Nullable CExpr high) {}

  /** A label, whose name is unique in its function. */
  record Target(String label) implements Stmt {}

  /** {@code goto}. */
  record Goto(String label, CPlace at) implements Stmt {}

  /** {@code break}, or with {@code again}, {@code continue}. */
  record Leave(boolean again, CPlace at) implements Stmt {}

  /** {@code return}. */
  record Return(@Nullable CExpr value, CPlace at) implements Stmt {}

  /** Inline assembly, which may jump to any of its labels. */
  record Asm(List<CExpr> outputs, List<CExpr> inputs, List<String> labels, CPlace at)
      implements Stmt {}
}
