package vcgen.cli.rules;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import vcgen.cli.explain.Selection;
import vcgen.cli.html.HtmlPage;
import vcgen.cli.result.Attachment;
import vcgen.verifier.result.Decided;
import vcgen.verifier.result.Dependence;
import vcgen.verifier.result.RulesResult;

/** The result of {@code --rules} as HTML. */
final class RulesPage {
  private RulesPage() {}

  static String render(RulesResult rules, Needs needs, List<Attachment> extras) {
    HtmlPage page =
        new HtmlPage(RulesWords.title(rules) + ": " + RulesWords.label(rules.conclusion()))
            .paragraph(RulesWords.totals(rules));
    page.explaining(rules.steps().stream().map(Decided::triple).toList());
    RulesWords.overview(rules).forEach(page::paragraph);
    for (Trouble trouble : Trouble.all(rules)) {
      trouble
          .evidence()
          .ifPresentOrElse(
              evidence -> page.evidence(trouble.message(), evidence),
              () -> page.paragraph(trouble.message()));
    }
    Map<String, String> needed =
        needs.rows().stream().collect(Collectors.toMap(Dependence::claim, Needs::text));
    page.heading("Claims").paragraph("The last column has " + Needs.HEADING + ".");
    page.table(
        List.of("name", "says", "verdict", "needs"),
        rules.claims().stream()
            .map(
                one ->
                    List.of(
                        one.claim().name(),
                        one.claim().words(),
                        RulesWords.label(one.conclusion()),
                        needed.getOrDefault(one.claim().name(), "")))
            .toList());
    page.heading("Obligations")
        .grid(
            rules.steps().stream().map(Decided::triple).toList(),
            rules.steps().stream().map(Decided::outcomes).toList());
    extras.stream()
        .filter(Selection.class::isInstance)
        .forEach(chosen -> page.evidence("--explain", chosen));
    return page.render();
  }
}
