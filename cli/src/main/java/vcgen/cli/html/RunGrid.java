package vcgen.cli.html;

import static j2html.TagCreator.code;
import static j2html.TagCreator.details;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.p;
import static j2html.TagCreator.summary;
import static j2html.TagCreator.table;
import static j2html.TagCreator.td;
import static j2html.TagCreator.th;
import static j2html.TagCreator.tr;

import j2html.tags.DomContent;
import vcgen.explorer.FaultingRun;
import vcgen.explorer.Narrative;

/** Draws a faulting run as a table, with a column for each thread. */
final class RunGrid {
  private RunGrid() {}

  static DomContent of(FaultingRun run, Narrative told) {
    return each(
        p(
            Markup.text("a run that faults, from "),
            code(Markup.text(String.join("; ", told.start())))),
        div(table(
                    tr(
                        each(
                            told.threads(),
                            thread -> th(Markup.text(thread)).attr("scope", "col"))),
                    each(
                        told.rows(),
                        row ->
                            tr(
                                each(
                                    told.threads(),
                                    thread -> thread.equals(row.thread()) ? cell(row) : td()))))
                .withClass("run"))
            .withClass("wide"),
        p(Markup.prose("fault: " + run.message())),
        told.caveat() == null ? each() : p(Markup.prose(told.caveat())),
        details(summary("heap at the fault"), Markup.block(told.end())));
  }

  private static DomContent cell(Narrative.Row row) {
    String text = (row.span() == null ? "" : row.span().line() + ": ") + row.text();
    return switch (row.mark()) {
      case NONE -> td(Markup.text(text));
      case BLAMED -> td(Markup.text(text + " ← cause")).withClass("cause");
      case FAULT -> td(Markup.text(text + " ← fault")).withClass("fault");
    };
  }
}
