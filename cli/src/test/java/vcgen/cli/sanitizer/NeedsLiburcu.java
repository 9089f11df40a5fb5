package vcgen.cli.sanitizer;

import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Runs a class only under {@code -Dsanitizer}, and otherwise says that it did not. */
final class NeedsLiburcu implements ExecutionCondition {
  @Override
  public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
    if (System.getProperty("sanitizer") != null) {
      return ConditionEvaluationResult.enabled("-Dsanitizer");
    }
    String reason =
        context.getDisplayName()
            + " is skipped: it needs gcc and liburcu-dev; .ci/check-sanitizer runs it";
    System.out.println(reason);
    return ConditionEvaluationResult.disabled(reason);
  }
}
