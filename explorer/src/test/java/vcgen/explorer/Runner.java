package vcgen.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import vcgen.frontend.Frontend;
import vcgen.frontend.program.Policy;
import vcgen.frontend.program.Program;
import vcgen.frontend.source.Source;

/** Explores a test's program under a policy that the test chooses. */
final class Runner {
  private Runner() {}

  /** The program with {@code f} as its one entry point, though a helper may be left uncalled. */
  static Program parse(String text) {
    Program all = Frontend.parse(new Source("test.rcu", text));
    return new Program(
        all.source(),
        all.structs(),
        all.heads(),
        all.entryPoints().stream().filter(body -> body.name().equals("f")).toList(),
        List.of(),
        Set.of(),
        all.language());
  }

  static Policy guards(Map<String, String> guards) {
    return new Policy(guards, Set.of(), Set.of(), Map.of(), Set.of());
  }

  static List<FaultingRun> runs(Program program, Policy policy) {
    Exploration found = new Explorer(program, policy, new Bounds(2, 2, 100_000), false).explore(1);
    assertThat(found.exhausted()).isFalse();
    return found.runs();
  }

  /** The code and message of a fault, or "safe". */
  static String outcome(Program program, Policy policy) {
    return runs(program, policy).stream()
        .map(run -> run.code().label() + ": " + run.message())
        .findFirst()
        .orElse("safe");
  }
}
