package vcgen.cfront.internal.tree;

import java.util.List;
import java.util.Map;
import java.util.Set;
import vcgen.frontend.program.Language;
import vcgen.frontend.source.Source;

/**
 * One preprocessed file.
 *
 * @param functions those that the file itself defines, in order
 * @param initializers of the variables with static storage that the file defines
 * @param threadLocal the variables of which each thread has its own
 * @param lists the list types that the model declares
 * @param inactive the code that an {@code #if} leaves out
 * @param clauses the model's contracts for functions that it does not define
 */
public record CUnit(
    List<CFunction> functions,
    Map<CVariable, CExpr> initializers,
    Set<CVariable> threadLocal,
    List<ListType> lists,
    List<Inactive> inactive,
    List<Source> clauses,
    Language language) {
  /**
   * A struct that is the head of a list or an entry's place in one.
   *
   * @param forward the member that leads on; any other leads back
   * @param circular whether the last entry leads to the head, and not to null
   */
  public record ListType(String struct, String forward, boolean circular) {}

  /** Code that is not compiled, with the directive before it and the names in it. */
  public record Inactive(CPlace at, Set<String> names) {}
}
