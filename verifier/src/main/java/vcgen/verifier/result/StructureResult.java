package vcgen.verifier.result;

import java.util.Comparator;
import java.util.List;

/**
 * The verdict on one structure, which is judged alone. An {@code .rcu} file has one.
 *
 * @param foreign whether the file only reads it; then only a failure bears on the file's verdict
 * @param issues in source order
 * @param assumptions what its proof takes for granted
 * @param reasons why it is unsupported or undecided
 * @param functions empty unless Z3 was asked
 */
public record StructureResult(
    String name,
    Conclusion conclusion,
    boolean foreign,
    List<Issue> issues,
    List<Caveat> assumptions,
    List<Caveat> reasons,
    List<FunctionResult> functions,
    Workings workings) {
  public StructureResult {
    issues = issues.stream().sorted(Comparator.comparing(Issue::place)).toList();
    assumptions = List.copyOf(assumptions);
    reasons = List.copyOf(reasons);
    functions = List.copyOf(functions);
  }
}
