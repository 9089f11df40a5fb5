package vcgen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The text, JSON and SARIF forms of the report. */
class ReportsTest {
  @Test
  void aNameErrorHasItsPlaceACaretAndExitTwo() {
    Run run = Run.withInput(Programs.LIST + "void f() {\n\thead.nxet = null;\n}\n", "-");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.out())
        .startsWith(
            """
        <stdin>:4:7: error[declaration]: `Node` has no field `nxet`
           4 |     head.nxet = null;
             |          ^~~~
        """);
  }

  @Test
  void colourAppearsOnlyOnATerminal() {
    assertThat(Run.onTerminal(Programs.HASTY_POP, "--check", "-").out())
        .contains("\u001b[1;31merror[early-free]:");
    assertThat(Run.withInput(Programs.HASTY_POP, "--check", "-").out())
        .contains("error[early-free]:")
        .doesNotContain("\u001b");
    assertThat(Run.onTerminal(Programs.HASTY_POP, "--check", "--format", "json", "-").out())
        .doesNotContain("\u001b");
  }

  @Test
  void jsonHasTheFixedNames() {
    JsonNode report = Run.withInput(Programs.HASTY_POP, "--format", "json", "-").json();
    assertThat(report.get("version").asInt()).isEqualTo(1);
    JsonNode file = report.at("/files/0");
    assertThat(file.get("path").asText()).isEqualTo("<stdin>");
    assertThat(file.get("verdict").asText()).isEqualTo("rejected");
    assertThat(file.get("theory").asText()).isEqualTo("repaired");
    JsonNode tally = file.get("obligations");
    assertThat(tally.get("refuted").asInt()).isPositive();
    assertThat(tally.get("undecided").asInt()).isZero();
    assertThat(tally.get("total").asInt())
        .isEqualTo(tally.get("proved").asInt() + tally.get("refuted").asInt());
    assertThat(file.get("diagnostics")).hasSize(1);
    JsonNode error = file.at("/diagnostics/0");
    assertThat(
            Stream.of("severity", "code", "line", "column", "rule")
                .map(name -> error.get(name).asText()))
        .containsExactly("error", "early-free", "9", "5", "T-Free");
    assertThat(error.get("obligation").asText()).startsWith("pop:9:T-Free");
  }

  @Test
  void sarifPlacesAFindingAndItsChainOfCalls() {
    Run run = Run.of("--check", "--format", "sarif", "./corpus/sets/helper_may_return_null.rcu");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.json().get("version").asText()).isEqualTo("2.1.0");
    JsonNode sarif = run.json().at("/runs/0");
    assertThat(sarif.at("/tool/driver/rules/0/id").asText()).isEqualTo("null-dereference");
    JsonNode result = sarif.at("/results/0");
    assertThat(result.get("ruleId").asText()).isEqualTo("null-dereference");
    assertThat(result.get("level").asText()).isEqualTo("error");
    JsonNode place = result.at("/locations/0/physicalLocation");
    assertThat(place.at("/artifactLocation/uri").asText())
        .isEqualTo("corpus/sets/helper_may_return_null.rcu");
    assertThat(place.at("/region/startLine").asInt()).isEqualTo(12);
    assertThat(result.get("relatedLocations").findValuesAsText("text"))
        .contains("in this call of `keyOf`");
  }

  @Test
  void oddFileNamesStayText(@TempDir Path folder) throws IOException {
    String file =
        Files.writeString(folder.resolve("a \"b\" #1%.rcu"), Programs.HASTY_POP).toString();
    assertThat(Run.of("--check", "--format", "json", file).json().at("/files/0/path").asText())
        .isEqualTo(file);
    assertThat(Run.of("--check", "--format", "sarif", file).json().findValuesAsText("uri"))
        .isNotEmpty()
        .allMatch(uri -> uri.startsWith("file:///") && uri.endsWith("/a%20%22b%22%20%231%25.rcu"));
  }

  @Test
  void theReportDoesNotDependOnTheJobs() {
    String[] files = {
      "corpus/stacks/freed_twice.rcu", "corpus/bag.rcu", "corpus/lists/no_grace_period.rcu"
    };
    Run one = Run.of("--jobs", "1", files[0], files[1], files[2]);
    assertThat(one.out())
        .endsWith(
            """
        summary:
          rejected  corpus/stacks/freed_twice.rcu  double-free at line 12
          rejected  corpus/lists/no_grace_period.rcu  early-free at line 10
        3 files: 1 verified, 2 rejected
        """);
    assertThat(Run.of("--jobs", "3", files[0], files[1], files[2])).isEqualTo(one);
  }

  @Test
  void briefGivesTheMessageItsPlacesAndTheHelp() {
    Run run = Run.withInput(Programs.HASTY_POP, "--brief", "-");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out())
        .contains("error[early-free]", "note: ", "help: ", "<stdin>: rejected")
        .doesNotContain("core:", "rule:", "fault:");
    assertThat(run.out().lines()).hasSize(9);
    assertThat(Run.withInput(Programs.HASTY_POP, "--full", "-").out())
        .contains("core:", "rule:", "fault:");
  }
}
