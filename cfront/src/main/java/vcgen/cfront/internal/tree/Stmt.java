package vcgen.cfront.internal.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement. */
public sealed interface Stmt {
  Stmt NOTHING = new Block(List.of(), Place.ELSEWHERE);

  /** A scope, with its closing brace. */
  record Block(List<Stmt> statements, Place end) implements Stmt {}

  /** An expression whose value is not used. */
  record Evaluate(Expr value) implements Stmt {}

  /**
   * A local variable, with the function that is called on its address when it goes out of scope.
   */
  record Declare(CVariable variable, @Nullable Expr initial, @Nullable CFunction cleanup, Place at)
      implements Stmt {}

  /** {@code if}. */
  record If(Expr test, Stmt yes, Stmt no, Place at) implements Stmt {}

  /** Any loop; a {@code do} loop does not test first. */
  record Repeat(boolean testFirst, Expr test, Stmt body, Stmt step, Place at) implements Stmt {}

  /** {@code switch}, whose labels are in the body. */
  record Switch(Expr value, List<Case> cases, Stmt body, Place at) implements Stmt {}

  /** The values from {@code low} to {@code high}, or with neither, {@code default}. */
  record Case(String label, @Nullable Expr low, @Nullable Expr high) {}

  /** A label, whose name is unique in its function. */
  record Target(String label) implements Stmt {}

  /** {@code goto}. */
  record Goto(String label, Place at) implements Stmt {}

  /** {@code break}, or with {@code again}, {@code continue}. */
  record Leave(boolean again, Place at) implements Stmt {}

  /** {@code return}. */
  record Return(@Nullable Expr value, Place at) implements Stmt {}

  /** Inline assembly, which may jump to any of its labels. */
  record Asm(List<Expr> outputs, List<Expr> inputs, List<String> labels, Place at)
      implements Stmt {}
}
