package vcgen.cli.explain;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import vcgen.cli.report.Json;
import vcgen.cli.result.Attachment;
import vcgen.encoding.Verdict;
import vcgen.obligations.Obligation;
import vcgen.verifier.evidence.Account;

/**
 * Why an obligation holds or fails.
 *
 * @param alsoRefuted the triple's other refuted obligations, by the last part of their names
 */
public record Explanation(
    Obligation obligation,
    Verdict verdict,
    List<String> alsoRefuted,
    Optional<Counterexample> counterexample,
    Optional<Core> core)
    implements Attachment {

  static Explanation of(Account account) {
    return new Explanation(
        account.obligation(),
        account.verdict(),
        account.alsoRefuted(),
        account.counterexample().map(Counterexample::of),
        account.core().map(Core::of));
  }

  String verdictLabel() {
    return verdict.name().toLowerCase(Locale.ROOT);
  }

  /** The verdict, what the obligation asks, and what could not be shown about it. */
  public List<String> summary() {
    List<String> lines = new ArrayList<>();
    lines.add(
        verdictLabel() + ": " + obligation.name() + ", that " + obligation.goal().fact().words());
    if (!alsoRefuted.isEmpty()) {
      lines.add("also refuted: " + String.join(", ", alsoRefuted));
    }
    if (verdict == Verdict.REFUTED && counterexample.isEmpty()) {
      lines.add(
          "Z3 found no small state that shows it and has a value in every field; a higher --rlimit may help");
    } else if (verdict != Verdict.UNDECIDED && core.isEmpty()) {
      lines.add("Z3 found no core within its limits; a higher --rlimit may help");
    }
    return lines;
  }

  @Override
  public List<String> lines() {
    List<String> lines = summary();
    counterexample.ifPresent(state -> lines.addAll(state.lines()));
    core.ifPresent(facts -> lines.addAll(facts.lines()));
    return lines;
  }

  /** The obligation's name is left to the enclosing object. */
  @Override
  public void writeFields(JsonGenerator json) throws IOException {
    json.writeStringField("statement", obligation.goal().fact().words());
    Json.strings(json, "alsoRefuted", alsoRefuted);
    if (core.isPresent()) {
      core.get().writeFields(json);
    }
    if (counterexample.isPresent()) {
      counterexample.get().writeFields(json);
    }
  }
}
