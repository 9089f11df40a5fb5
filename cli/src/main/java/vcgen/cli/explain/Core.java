package vcgen.cli.explain;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import vcgen.cli.io.Printable;
import vcgen.cli.report.Json;
import vcgen.cli.result.Attachment;
import vcgen.invariants.query.Fact;
import vcgen.verifier.evidence.Clash;

/**
 * Facts that cannot all be true, though they can without any one of them.
 *
 * @param heading what the clash shows
 * @param minimal false if a limit kept the solver from showing that each member is needed
 */
public record Core(String heading, List<Member> members, boolean minimal) implements Attachment {
  /** Where a member comes from. */
  public enum Origin {
    /** WellFormed, R or the program's declarations. */
    THEORY("theory"),
    /** The environment before the step, or a rule's premises. */
    ENVIRONMENT("types"),
    /** What the step itself assumes, such as the test of a branch. */
    STEP("step"),
    /** The counterexample. */
    STATE("state"),
    /** The obligation: as it stands if it is refuted, and denied if it is proved. */
    OBLIGATION("goal");

    private final String label;

    Origin(String label) {
      this.label = label;
    }

    public String label() {
      return label;
    }
  }

  /** A fact of the core. */
  public record Member(Origin origin, Fact fact) {
    /** Its meaning, under its name if that is the paper's, and with its line if it has one. */
    public String words() {
      boolean named = origin == Origin.THEORY || origin == Origin.OBLIGATION;
      return (named ? fact.name() + ": " : "")
          + fact.words()
          + (fact.line() > 0 ? " (line " + fact.line() + ")" : "");
    }
  }

  static Core of(Clash clash) {
    return new Core(
        clash.heading(),
        clash.members().stream()
            .map(member -> new Member(Origin.valueOf(member.origin().name()), member.fact()))
            .toList(),
        clash.minimal());
  }

  @Override
  public List<String> lines() {
    List<String> lines =
        new ArrayList<>(
            List.of(
                "core: "
                    + heading
                    + (minimal ? "" : " (a limit was reached, so some may not be needed)")));
    members.forEach(
        member -> lines.add("  " + Printable.padded(member.origin().label(), 7) + member.words()));
    return lines;
  }

  @Override
  public void writeFields(JsonGenerator json) throws IOException {
    Json.strings(json, "core", members.stream().map(Member::words).toList());
    json.writeBooleanField("coreIsMinimal", minimal);
    Json.objects(
        json,
        "coreFacts",
        members,
        member -> {
          json.writeStringField("name", member.fact().name());
          json.writeStringField("origin", member.origin().label());
          json.writeStringField("words", member.fact().words());
          if (member.fact().line() > 0) {
            json.writeNumberField("line", member.fact().line());
          }
        });
  }
}
