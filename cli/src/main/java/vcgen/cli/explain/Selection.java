package vcgen.cli.explain;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import vcgen.cli.report.Json;
import vcgen.cli.result.Attachment;
import vcgen.obligations.Triple;
import vcgen.verifier.evidence.Account;

/** What {@code --explain} prints: the chosen obligations, under their triples. */
public record Selection(String pattern, List<Entry> entries) implements Attachment {
  /** One obligation, with the triple that it belongs to. */
  public record Entry(Triple triple, Explanation explanation) {
    /** The triple, a line for each of its three parts. */
    public List<String> statement() {
      Triple.Caption caption = triple.caption();
      return Stream.of(
              "pre:  " + caption.pre(), "step: " + caption.action(), "post: " + caption.post())
          .filter(line -> !line.endsWith(" "))
          .toList();
    }
  }

  public static Selection of(String pattern, List<Account> accounts) {
    return new Selection(
        pattern,
        accounts.stream()
            .map(account -> new Entry(account.triple(), Explanation.of(account)))
            .toList());
  }

  @Override
  public List<String> lines() {
    if (entries.isEmpty()) {
      return List.of("no obligation has `" + pattern + "` in its name; --obligations lists them");
    }
    List<String> lines = new ArrayList<>();
    Triple previous = null;
    for (Entry entry : entries) {
      if (previous == null || !entry.triple().problem().equals(previous.problem())) {
        if (previous != null) {
          lines.add("");
        }
        lines.add(entry.triple().problem().name());
        entry.statement().forEach(line -> lines.add("  " + line));
        previous = entry.triple();
      }
      lines.add("");
      entry.explanation().lines().forEach(line -> lines.add("  " + line));
    }
    return lines;
  }

  @Override
  public void writeFields(JsonGenerator json) throws IOException {
    Json.objects(
        json,
        "explanations",
        entries,
        entry -> {
          Explanation explanation = entry.explanation();
          json.writeStringField("obligation", explanation.obligation().name());
          json.writeStringField("kind", explanation.obligation().kind().label());
          json.writeStringField("verdict", explanation.verdictLabel());
          json.writeStringField("pre", entry.triple().caption().pre());
          json.writeStringField("action", entry.triple().caption().action());
          json.writeStringField("post", entry.triple().caption().post());
          explanation.writeFields(json);
        });
  }
}
