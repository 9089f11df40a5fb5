package vcgen.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import vcgen.cli.Programs;
import vcgen.cli.Run;
import vcgen.frontend.source.Code;

class SarifReportTest {
  private static final String FAULTY = "corpus/lists/no_grace_period.rcu";

  @Test
  void aFileNamedInSeveralWaysIsOneArtifactWithANormalUri() {
    JsonNode run =
        Run.of(
                "--check",
                "--format",
                "sarif",
                "corpus/trees/../lists//no_grace_period.rcu",
                "./" + FAULTY,
                FAULTY,
                "no/such/./file.rcu",
                "no/such/file.rcu")
            .json()
            .at("/runs/0");
    assertThat(run.get("artifacts").findValuesAsText("uri"))
        .containsExactly(FAULTY, "no/such/file.rcu");
    assertThat(run.get("results").findValuesAsText("ruleId")).containsOnlyOnce("early-free");
  }

  @Test
  void aMessageIsSentencesWithItsBracesDoubled() {
    JsonNode result =
        Run.withInput("void f() {", "--format", "sarif", "-").json().at("/runs/0/results/0");
    assertThat(result.at("/message/text").asText()).isEqualTo("Expected `}}` after `{{`.");
    assertThat(
            Run.of("--format", "sarif", FAULTY)
                .json()
                .at("/runs/0/results/0/message/text")
                .asText())
        .startsWith("`first` is freed")
        .endsWith(".")
        .doesNotContain("\n", "core:");
  }

  @Test
  void everyCodeHasItsOwnDescriptionAndHelp() {
    assertThat(Code.values())
        .extracting(code -> CodeHelp.of(code.label()).remedy())
        .doesNotHaveDuplicates()
        .doesNotContain(CodeHelp.of("other").remedy());
    JsonNode rule =
        Run.of("--check", "--format", "sarif", FAULTY).json().at("/runs/0/tool/driver/rules/0");
    assertThat(rule.at("/fullDescription/text").asText()).contains("grace period");
    assertThat(rule.at("/help/text").asText()).contains("Unlink");
  }

  @Test
  void anUnmetExpectationIsAResult() {
    Run run =
        Run.withInput(
            Programs.POP.replace("Sync;", "Sync; // error: leak"),
            "--regress",
            "--format",
            "sarif",
            "-");
    assertThat(run.exit()).isEqualTo(1);
    JsonNode result = run.json().at("/runs/0/results/0");
    assertThat(result.get("ruleId").asText()).isEqualTo("expectation");
    assertThat(result.at("/locations/0/physicalLocation/region/startLine").asInt()).isEqualTo(8);
  }

  @Test
  void theRunIsACodeFlowWithAFlowForEachThread() {
    JsonNode flows =
        Run.of("--format", "sarif", FAULTY).json().at("/runs/0/results/0/codeFlows/0/threadFlows");
    assertThat(flows.findValuesAsText("id")).containsExactlyInAnyOrder("pop", "any reader");
    assertThat(flows.findValuesAsText("executionOrder")).doesNotHaveDuplicates().contains("1");
    assertThat(flows.findValuesAsText("startLine")).contains("9", "10");
  }
}
