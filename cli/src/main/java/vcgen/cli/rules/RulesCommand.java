package vcgen.cli.rules;

import java.util.ArrayList;
import java.util.List;
import vcgen.cli.explain.Selection;
import vcgen.cli.io.OutputFiles;
import vcgen.cli.io.Progress;
import vcgen.cli.io.Terminal;
import vcgen.cli.options.Setting;
import vcgen.cli.options.Settings;
import vcgen.cli.options.UsageException;
import vcgen.cli.pipeline.SmtFiles;
import vcgen.cli.pipeline.Stats;
import vcgen.cli.result.Attachment;
import vcgen.cli.result.ExitCode;
import vcgen.cli.result.FileVerdict;
import vcgen.obligations.rules.Claim;
import vcgen.verifier.TheoryVerifier;
import vcgen.verifier.result.RulesResult;

/** {@code --rules}: proves the rules and the Views side conditions for all programs. */
public final class RulesCommand {
  /** Each explanation takes many queries. */
  private static final int MOST_CHOSEN = 200;

  private RulesCommand() {}

  public static ExitCode run(Settings settings, Terminal terminal) {
    Output out = Output.of(settings, terminal);
    try (TheoryVerifier verifier = new TheoryVerifier(settings.verifierOptions())) {
      List<Claim> claims = verifier.claims();
      if (claims.stream().noneMatch(claim -> claim.group() == Claim.Group.RULE)) {
        throw new UsageException(
            "the theory " + verifier.theory().name() + " has no rule to prove");
      }
      String pattern = settings.pattern().orElse("");
      checkPattern(claims, pattern);
      settings
          .text(Setting.EMIT_SMT)
          .ifPresent(folder -> SmtFiles.write(folder, claims.stream().map(Claim::triple).toList()));

      Progress progress = new Progress(terminal);
      RulesResult rules = verifier.proveRules(progress.about("rules"));
      boolean table = settings.pattern().isPresent() && pattern.isEmpty();
      Needs needs =
          new Needs(table || settings.has(Setting.HTML) ? verifier.dependences(rules) : List.of());
      List<Attachment> extras = new ArrayList<>();
      if (settings.pattern().isPresent()) {
        extras.add(table ? needs : Selection.of(pattern, verifier.explain(rules, pattern)));
      }
      if (settings.has(Setting.STATS)) {
        extras.add(Stats.of(rules.steps()));
      }

      progress.clearFor(
          () ->
              out.report(
                  json -> RulesJson.write(json, rules, extras),
                  text -> RulesText.print(text, rules, extras)));
      settings
          .text(Setting.HTML)
          .ifPresent(file -> OutputFiles.write(file, RulesPage.render(rules, needs, extras)));
      return FileVerdict.of(rules.conclusion()).exitCode();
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
}
