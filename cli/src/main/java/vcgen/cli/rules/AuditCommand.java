package vcgen.cli.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vcgen.cli.explain.Explainer;
import vcgen.cli.io.OutputFiles;
import vcgen.cli.io.Progress;
import vcgen.cli.io.Terminal;
import vcgen.cli.options.Setting;
import vcgen.cli.options.Settings;
import vcgen.cli.options.UsageException;
import vcgen.cli.pipeline.Solvers;
import vcgen.cli.pipeline.Stats;
import vcgen.cli.result.ExitCode;
import vcgen.encoding.Prover;
import vcgen.invariants.theory.Defect;
import vcgen.invariants.theory.Theories;
import vcgen.invariants.theory.Theory;
import vcgen.obligations.audit.Audit;
import vcgen.obligations.audit.Probe;
import vcgen.obligations.rules.Claim;

/** {@code --audit}: shows each defect of the system as published, and that its repair closes it. */
public final class AuditCommand {
  private AuditCommand() {}

  public static ExitCode run(Settings settings, Terminal terminal) {
    Output out = Output.of(settings, terminal);
    try (Prover prover = new Prover(Solvers.limits(settings))) {
      Theory theory = Theories.load(settings.text(Setting.THEORY).orElse("published"));
      if (theory.defects().isEmpty()) {
        throw new UsageException("the theory " + theory.name() + " declares no defect to audit");
      }
      List<Probe> probes = Audit.probes(theory);
      Progress progress = new Progress(terminal);
      List<Claim> claims =
          probes.stream().flatMap(probe -> Stream.of(probe.printed(), probe.repaired())).toList();
      List<Checked> checked =
          Checked.all(prover, claims, done -> progress.update("audit", done, claims.size()));
      List<Demonstration> shown =
          new Explainer(prover, theory)
              .each(
                  IntStream.range(0, probes.size()).boxed().toList(),
                  i -> {
                    Probe probe = probes.get(i);
                    return Demonstration.of(
                        probe.evidence(),
                        checked.get(2 * i),
                        checked.get(2 * i + 1),
                        new Explainer(prover, probe.faulty()));
                  });

      List<AuditReport.Entry> entries = new ArrayList<>();
      for (Defect defect : theory.defects()) {
        entries.add(
            new AuditReport.Entry(
                entries.size() + 1,
                defect,
                shown.stream().filter(one -> defect.evidence().contains(one.evidence())).toList()));
      }
      Optional<Stats> stats =
          settings.has(Setting.STATS)
              ? Optional.of(new Stats(checked.stream().map(Checked::judged).toList()))
              : Optional.empty();
      AuditReport report = new AuditReport(theory.name(), entries, stats);
      progress.clearFor(() -> out.report(report::writeFields, report::print));
      settings.text(Setting.HTML).ifPresent(file -> OutputFiles.write(file, report.html()));
      return report.outcome();
    }
  }
}
