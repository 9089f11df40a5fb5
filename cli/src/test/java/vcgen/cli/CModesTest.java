package vcgen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static vcgen.cli.CPrograms.write;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every mode and form of report on C, in the C file's own lines and words. */
class CModesTest {
  @TempDir Path folder;
  private String swap = "";

  @BeforeEach
  void writeTheFile() throws IOException {
    swap = write(folder, "swap.c", CPrograms.SWAP);
  }

  @Test
  void aProofNamesEachStructure() {
    Run run = Run.of("--format", "json", swap);
    assertThat(run.exit()).isZero();
    JsonNode structure = run.json().at("/files/0/structures/0");
    assertThat(structure.get("name").asText()).contains("current_config");
    assertThat(structure.get("verdict").asText()).isEqualTo("verified");
    assertThat(structure.at("/obligations/proved").asInt()).isPositive();
    assertThat(structure.get("reasons")).isEmpty();
  }

  @Test
  void theReportIsBriefUnlessTheRestIsAskedFor() {
    Run brief = Run.of("-DHASTY", swap);
    assertThat(brief.exit()).isEqualTo(1);
    assertThat(brief.out())
        .contains("swap.c:19:", "error[early-free]", "synchronize_rcu()")
        .doesNotContain("core:", "Sync");
    assertThat(Run.of("--full", "-DHASTY", swap).out())
        .contains("core:", "19: kfree(old)")
        .doesNotContain("Sync");
  }

  @Test
  void theModesThatProveNothingWork() {
    assertThat(Run.of("--check", swap).out()).contains("swap.c: well typed");
    assertThat(Run.of("--derivation", swap).out()).contains("clear:", "line 19: ");
    assertThat(Run.of("--obligations", swap).out()).contains("clear:19:");
    assertThat(Run.of("--explore", swap).out()).contains("swap.c: no fault found");
    assertThat(Run.of("--explore", "-DHASTY", swap).out())
        .contains("a run that faults", "swap.c: rejected");
  }

  @Test
  void explanationsScriptsAndPagesWork() throws IOException {
    Path page = folder.resolve("page.html");
    Path scripts = folder.resolve("smt");
    Run run =
        Run.of(
            "-DHASTY",
            "--explain",
            "/WITR",
            "--html",
            page.toString(),
            "--emit-smt",
            scripts.toString(),
            swap);
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out()).contains("refuted: clear:19:");
    assertThat(scripts).isNotEmptyDirectory();
    assertThat(Files.readString(page)).contains("kfree(old);", "<svg", "current_config");
  }

  @Test
  void anInferredClauseMakesAProofConditionalUntilItIsGiven() throws IOException {
    String file = write(folder, "lent.c", CPrograms.LENT);
    Run inferred = Run.of("--print-contracts", file);
    assertThat(inferred.exit()).isZero();
    assertThat(inferred.out()).isEqualTo("peek: reader\n");
    assertThat(inferred.err()).contains("lent.c: conditional", "assumes: ");
    assertThat(Run.of("--format", "sarif", file).json().findValuesAsText("ruleId"))
        .contains("assumption");
    assertThat(Run.of("--strict", file).exit()).isEqualTo(1);
    String contracts = write(folder, "lent.contracts", inferred.out());
    assertThat(Run.of("--strict", "--contracts", contracts, file).out())
        .contains("lent.c: verified");
  }

  @Test
  void anExpectationNamesTheVerdictExactly() throws IOException {
    write(folder, "lent.contracts", "peek: reader\n");
    String met = write(folder, "a.c", "// expect: conditional\n" + CPrograms.LENT);
    String given =
        write(
            folder,
            "b.c",
            "// expect: verified\n// args: --contracts lent.contracts\n" + CPrograms.LENT);
    String unmet = write(folder, "c.c", "// expect: verified\n" + CPrograms.LENT);
    Run run = Run.of("--regress", met, given, unmet);
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out())
        .contains("FAIL  " + unmet, "the verdict is conditional", "2 passed, 1 failed");
  }

  @Test
  void togetherChecksACallerInAnotherFile() throws IOException {
    String caller =
        write(
            folder,
            "caller.c",
            "#include <linux/rcupdate.h>\nint peek(void);\n"
                + "int late(void) { rcu_read_lock(); rcu_read_unlock(); return peek(); }\n");
    String lent = write(folder, "lent.c", CPrograms.LENT);
    Run run = Run.of("--together", caller, lent);
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out()).contains("lent.c:21:", "caller.c:3:61: note: in this call of `peek`");
  }

  @Test
  void aFaultStopsABuildAndAProofIsSilent() {
    assertThat(Run.of("--sparse", "-O2", swap)).isEqualTo(new Run(0, "", ""));
    Run hasty = Run.of("--sparse", "-O2", "-DHASTY", swap);
    assertThat(hasty.exit()).isEqualTo(1);
    assertThat(hasty.err()).contains("swap.c:19:");
  }
}
