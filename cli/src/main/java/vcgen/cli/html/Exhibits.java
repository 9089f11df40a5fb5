package vcgen.cli.html;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.figcaption;
import static j2html.TagCreator.figure;
import static j2html.TagCreator.h4;
import static j2html.TagCreator.li;
import static j2html.TagCreator.p;
import static j2html.TagCreator.span;
import static j2html.TagCreator.ul;

import j2html.tags.DomContent;
import java.util.List;
import vcgen.cli.explain.Core;
import vcgen.cli.explain.Counterexample;
import vcgen.cli.explain.Explanation;
import vcgen.cli.explain.Selection;
import vcgen.cli.explain.Snapshot;
import vcgen.cli.explore.NoRunNote;
import vcgen.cli.explore.RunTable;
import vcgen.cli.result.Attachment;

/** Shows what is attached to a finding. What has no picture appears as its text. */
record Exhibits(Glossary glossary) {

  DomContent of(Attachment attachment) {
    if (attachment instanceof Explanation explanation) {
      return each(
          paragraphs(explanation.summary()),
          each(explanation.counterexample().stream().map(this::of)),
          each(explanation.core().stream().map(this::of)));
    } else if (attachment instanceof Counterexample states) {
      return each(
          div(
                  state(states.firstHeading(), states.before()),
                  each(states.after().stream().map(after -> state("after", after))))
              .withClass("states"),
          paragraphs(states.remarks()));
    } else if (attachment instanceof RunTable table) {
      return RunGrid.of(table.run(), table.told());
    } else if (attachment instanceof NoRunNote note) {
      return paragraphs(note.lines());
    } else if (attachment instanceof Core core) {
      return div(
              p(Markup.text(core.lines().get(0))),
              ul(
                  each(
                      core.members(),
                      member ->
                          li(
                              span(member.origin().label()).withClass("origin"),
                              glossary.prose(member.words())))))
          .withClass("core");
    } else if (attachment instanceof Selection selection && !selection.entries().isEmpty()) {
      return each(
          selection.entries(),
          entry ->
              div(
                      h4(Markup.text(entry.explanation().obligation().name())),
                      Markup.block(entry.statement()),
                      of(entry.explanation()))
                  .withClass("card"));
    }
    return attachment.lines().isEmpty() ? each() : Markup.block(attachment.lines());
  }

  private static DomContent state(String heading, Snapshot state) {
    return figure(
        figcaption(heading),
        HeapPicture.of(state, "the heap " + heading),
        ul(each(state.notes(), note -> li(Markup.text(note)))));
  }

  private DomContent paragraphs(List<String> lines) {
    return each(lines, line -> p(glossary.prose(line)));
  }
}
