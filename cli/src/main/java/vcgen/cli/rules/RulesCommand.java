package vcgen.cli.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import vcgen.cli.explain.Explainer;
import vcgen.cli.explain.Selection;
import vcgen.cli.io.OutputFiles;
import vcgen.cli.io.Progress;
import vcgen.cli.io.Terminal;
import vcgen.cli.options.Setting;
import vcgen.cli.options.Settings;
import vcgen.cli.options.UsageException;
import vcgen.cli.pipeline.SmtFiles;
import vcgen.cli.pipeline.Solvers;
import vcgen.cli.pipeline.Stats;
import vcgen.cli.pipeline.TheoryChoice;
import vcgen.cli.result.Attachment;
import vcgen.cli.result.ExitCode;
import vcgen.encoding.Outcome;
import vcgen.encoding.Prover;
import vcgen.invariants.theory.Theory;
import vcgen.obligations.Obligation;
import vcgen.obligations.Triple;
import vcgen.obligations.rules.Claim;
import vcgen.obligations.rules.Soundness;

/** {@code --rules}: proves the rules and the Views side conditions for all programs. */
public final class RulesCommand {
  /** Each explanation takes many queries. */
  private static final int MOST_CHOSEN = 200;

  private RulesCommand() {}

  public static ExitCode run(Settings settings, Terminal terminal) {
    Output out = Output.of(settings, terminal);
    try (Prover prover = new Prover(Solvers.limits(settings))) {
      Theory theory = TheoryChoice.of(settings);
      List<Claim> claims = Soundness.of(theory);
      if (claims.stream().noneMatch(claim -> claim.group() == Claim.Group.RULE)) {
        throw new UsageException("the theory " + theory.name() + " has no rule to prove");
      }
      String pattern = settings.pattern().orElse("");
      checkPattern(claims, pattern);
      settings
          .text(Setting.EMIT_SMT)
          .ifPresent(folder -> SmtFiles.write(folder, claims.stream().map(Claim::triple).toList()));

      Progress progress = new Progress(terminal);
      List<Checked> checked =
          Checked.all(prover, claims, done -> progress.update("rules", done, claims.size()));
      Explainer explainer = new Explainer(prover, theory);
      boolean table = settings.pattern().isPresent() && pattern.isEmpty();
      Needs needs =
          Needs.of(
              table || settings.has(Setting.HTML) ? checked : List.of(),
              explainer,
              prover.limits());
      List<Attachment> extras = new ArrayList<>();
      if (settings.pattern().isPresent()) {
        extras.add(table ? needs : chosen(checked, pattern, explainer));
      }
      if (settings.has(Setting.STATS)) {
        extras.add(new Stats(checked.stream().map(Checked::judged).toList()));
      }

      RulesReport report =
          new RulesReport(
              theory.name(),
              settings.all(Setting.WITHOUT),
              checked,
              Trouble.all(checked, explainer),
              extras);
      progress.clearFor(() -> out.report(report::writeFields, report::print));
      settings.text(Setting.HTML).ifPresent(file -> OutputFiles.write(file, report.html(needs)));
      return report.verdict().exitCode();
    }
  }

  private static void checkPattern(List<Claim> claims, String pattern) {
    long matches =
        claims.stream()
            .flatMap(claim -> claim.triple().obligations().stream())
            .filter(obligation -> obligation.name().contains(pattern))
            .count();
    if (!pattern.isEmpty() && (matches == 0 || matches > MOST_CHOSEN)) {
      throw new UsageException(
          "`"
              + pattern
              + "` is in the names of "
              + matches
              + " obligations, and --explain takes 1 to "
              + MOST_CHOSEN
              + "; names look like T-Free/HD");
    }
  }

  private static Selection chosen(List<Checked> all, String pattern, Explainer explainer) {
    List<Supplier<Selection.Entry>> entries = new ArrayList<>();
    for (Checked checked : all) {
      Triple triple = checked.claim().triple();
      List<Obligation> obligations = triple.obligations();
      for (int i = 0; i < obligations.size(); i++) {
        Obligation obligation = obligations.get(i);
        Outcome outcome = checked.judged().outcomes().get(i);
        if (obligation.name().contains(pattern)) {
          entries.add(
              () -> new Selection.Entry(triple, explainer.explain(triple, obligation, outcome)));
        }
      }
    }
    return new Selection(pattern, explainer.each(entries, Supplier::get));
  }
}
