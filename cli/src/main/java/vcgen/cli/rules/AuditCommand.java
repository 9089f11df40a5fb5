package vcgen.cli.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import vcgen.cli.io.OutputFiles;
import vcgen.cli.io.Progress;
import vcgen.cli.io.Terminal;
import vcgen.cli.options.Setting;
import vcgen.cli.options.Settings;
import vcgen.cli.options.UsageException;
import vcgen.cli.pipeline.Stats;
import vcgen.cli.result.ExitCode;
import vcgen.invariants.theory.Theory;
import vcgen.verifier.TheoryVerifier;
import vcgen.verifier.VerifierOptions;
import vcgen.verifier.result.Decided;
import vcgen.verifier.result.DefectResult;

/** {@code --audit}: shows each defect of the system as published, and that its repair closes it. */
public final class AuditCommand {
  private AuditCommand() {}

  public static ExitCode run(Settings settings, Terminal terminal) {
    Output out = Output.of(settings, terminal);
    VerifierOptions options =
        settings.verifierOptions().withTheory(settings.text(Setting.THEORY).orElse("published"));
    try (TheoryVerifier verifier = new TheoryVerifier(options)) {
      Theory theory = verifier.theory();
      if (theory.defects().isEmpty()) {
        throw new UsageException("the theory " + theory.name() + " declares no defect to audit");
      }
      Progress progress = new Progress(terminal);
      List<AuditReport.Entry> entries = new ArrayList<>();
      List<Decided> steps = new ArrayList<>();
      for (DefectResult defect : verifier.audit(progress.about("audit"))) {
        entries.add(new AuditReport.Entry(entries.size() + 1, defect));
        defect
            .trials()
            .forEach(
                trial -> steps.addAll(List.of(trial.printed().step(), trial.repaired().step())));
      }
      Optional<Stats> stats =
          settings.has(Setting.STATS) ? Optional.of(Stats.of(steps)) : Optional.empty();
      AuditReport report = new AuditReport(theory.name(), entries, stats);
      progress.clearFor(() -> out.report(report::writeFields, report::print));
      settings.text(Setting.HTML).ifPresent(file -> OutputFiles.write(file, report.html()));
      return report.outcome();
    }
  }
}
