package vcgen.cli.pipeline;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import vcgen.cli.report.Json;
import vcgen.cli.result.Attachment;
import vcgen.encoding.Outcome;
import vcgen.obligations.Kind;
import vcgen.obligations.Obligation;
import vcgen.verifier.result.Decided;

/**
 * What {@code --stats} prints: obligations by kind, how many needed the solver, and the slowest.
 */
public final class Stats implements Attachment {
  private static final int SLOWEST = 5;

  private record Count(int total, int solved) {
    Count plus(Count other) {
      return new Count(total + other.total, solved + other.solved);
    }
  }

  private record Timed(String name, Duration time) {}

  private final Map<Kind, Count> kinds = new EnumMap<>(Kind.class);
  private final List<Timed> slowest;

  /**
   * The counts of these triples.
   *
   * @deprecated use {@link #of}
   */
  @Deprecated
  public Stats(List<Judged> all) {
    this(all.stream().map(Judged::decided));
  }

  public static Stats of(List<Decided> steps) {
    return new Stats(steps.stream());
  }

  private Stats(Stream<Decided> steps) {
    List<Timed> times = new ArrayList<>();
    for (Decided judged : steps.toList()) {
      List<Obligation> obligations = judged.triple().obligations();
      for (int i = 0; i < obligations.size(); i++) {
        Outcome outcome = judged.outcomes().get(i);
        kinds.merge(
            obligations.get(i).kind(), new Count(1, outcome.neededSolver() ? 1 : 0), Count::plus);
        if (outcome.neededSolver()) {
          times.add(new Timed(obligations.get(i).name(), outcome.time()));
        }
      }
    }
    slowest =
        times.stream().sorted(Comparator.comparing(Timed::time).reversed()).limit(SLOWEST).toList();
  }

  @Override
  public List<String> lines() {
    List<String> lines = new ArrayList<>(List.of(row("kind", "obligations", "needed Z3")));
    kinds.forEach((kind, count) -> lines.add(row(kind.label(), count.total(), count.solved())));
    Count all = kinds.values().stream().reduce(new Count(0, 0), Count::plus);
    lines.add(row("all", all.total(), all.solved()));
    lines.add("slowest:");
    slowest.forEach(
        timed ->
            lines.add(
                String.format(Locale.ROOT, "%7d ms  %s", timed.time().toMillis(), timed.name())));
    return lines;
  }

  @Override
  public void writeFields(JsonGenerator json) throws IOException {
    json.writeObjectFieldStart("stats");
    Json.objects(
        json,
        "kinds",
        kinds.entrySet(),
        entry -> {
          json.writeStringField("kind", entry.getKey().label());
          json.writeNumberField("total", entry.getValue().total());
          json.writeNumberField("neededSolver", entry.getValue().solved());
        });
    Json.objects(
        json,
        "slowest",
        slowest,
        timed -> {
          json.writeStringField("name", timed.name());
          json.writeNumberField("milliseconds", timed.time().toMillis());
        });
    json.writeEndObject();
  }

  private static String row(String kind, Object total, Object solved) {
    return String.format(Locale.ROOT, "%-11s %11s %10s", kind, total, solved);
  }
}
