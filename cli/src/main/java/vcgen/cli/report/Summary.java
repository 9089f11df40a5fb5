package vcgen.cli.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vcgen.cli.result.ExitCode;
import vcgen.cli.result.FileResult;
import vcgen.cli.result.FileVerdict;
import vcgen.cli.result.StructureSummary;
import vcgen.verifier.result.Caveat;
import vcgen.verifier.result.Conclusion;

/** What a run over several files comes to, for the end of the text and the top of the page. */
public record Summary(List<FileResult> results) {
  private static final int MOST_CAUSES = 3;

  /** From worst to best. */
  private static final List<FileVerdict> ORDER =
      Stream.of(Conclusion.values())
          .sorted(Comparator.reverseOrder())
          .map(FileVerdict::of)
          .toList();

  /** The files, the worst first, and otherwise in their order. */
  public List<FileResult> worstFirst() {
    return results.stream()
        .sorted(Comparator.comparingInt(result -> ORDER.indexOf(result.verdict())))
        .toList();
  }

  List<FileResult> failures() {
    return worstFirst().stream()
        .filter(result -> result.verdict().exitCode() != ExitCode.SUCCESS)
        .toList();
  }

  /** A few words on why a file does not pass. */
  public static String cause(FileResult result) {
    Stream<String> causes =
        result.errors().isEmpty()
            ? reasons(result).map(Caveat::kind)
            : result.errors().stream()
                .map(
                    error ->
                        error.code()
                            + (error.span() == null
                                ? ": " + error.message()
                                : " at line " + error.span().line()));
    List<String> all = causes.distinct().toList();
    return String.join(", ", all.subList(0, Math.min(all.size(), MOST_CAUSES)))
        + (all.size() > MOST_CAUSES ? " and " + (all.size() - MOST_CAUSES) + " more" : "");
  }

  /** The counts by verdict. That of the files comes last. */
  public List<String> counts() {
    List<String> lines = new ArrayList<>();
    Map<String, Long> kinds =
        results.stream()
            .flatMap(result -> reasons(result).map(Caveat::kind).distinct())
            .collect(Collectors.groupingBy(kind -> kind, TreeMap::new, Collectors.counting()));
    List<FileVerdict> structures =
        results.stream()
            .filter(FileResult::namesStructures)
            .flatMap(result -> result.structures().stream())
            .filter(structure -> !structure.foreign())
            .map(StructureSummary::verdict)
            .toList();
    if (!structures.isEmpty()) {
      if (!kinds.isEmpty()) {
        lines.add(
            kinds.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .map(kind -> kind.getKey() + " " + kind.getValue())
                .collect(Collectors.joining(", ", "files for each reason: ", "")));
      }
      lines.add(count("structure", structures));
    }
    lines.add(count("file", results.stream().map(FileResult::verdict).toList()));
    return lines;
  }

  private static Stream<Caveat> reasons(FileResult result) {
    return result.structures().stream()
        .filter(structure -> !structure.foreign())
        .flatMap(structure -> structure.reasons().stream());
  }

  private static String count(String noun, List<FileVerdict> verdicts) {
    // Proved first, and then in the order of the enum.
    return verdicts.stream()
        .distinct()
        .sorted(
            Comparator.comparingInt(
                verdict -> verdict == FileVerdict.CONDITIONAL ? 1 : 2 * verdict.ordinal()))
        .map(verdict -> Collections.frequency(verdicts, verdict) + " " + Words.verdict(verdict))
        .collect(Collectors.joining(", ", Words.count(verdicts.size(), noun) + ": ", ""));
  }
}
