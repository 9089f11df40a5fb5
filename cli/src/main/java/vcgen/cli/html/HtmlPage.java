package vcgen.cli.html;

import static j2html.TagCreator.a;
import static j2html.TagCreator.body;
import static j2html.TagCreator.div;
import static j2html.TagCreator.document;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.h4;
import static j2html.TagCreator.head;
import static j2html.TagCreator.html;
import static j2html.TagCreator.meta;
import static j2html.TagCreator.nav;
import static j2html.TagCreator.p;
import static j2html.TagCreator.rawHtml;
import static j2html.TagCreator.style;
import static j2html.TagCreator.td;
import static j2html.TagCreator.th;
import static j2html.TagCreator.tr;

import j2html.TagCreator;
import j2html.tags.DomContent;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import vcgen.cli.io.Printable;
import vcgen.cli.report.Summary;
import vcgen.cli.result.Attachment;
import vcgen.cli.result.FileResult;
import vcgen.cli.result.FileVerdict;
import vcgen.encoding.Outcome;
import vcgen.obligations.Triple;

/**
 * {@code --html}: one page that needs no other file, no script and no network. It is built top to
 * bottom.
 */
public final class HtmlPage {
  private final String title;
  private final List<DomContent> parts = new ArrayList<>();

  private Glossary glossary = Glossary.EMPTY;

  public HtmlPage(String title) {
    this.title = title;
  }

  public HtmlPage file(FileResult result, Optional<ProofView> proof) {
    return add(new FileSection("file" + parts.size() + "-line", result, proof).render());
  }

  /** The files, worst first. Several start with the overall verdict and an index. */
  public HtmlPage files(
      List<FileResult> results, Function<FileResult, Optional<ProofView>> proofs) {
    Summary summary = new Summary(results);
    List<FileResult> sorted = summary.worstFirst();
    List<FileSection> sections = new ArrayList<>();
    for (FileResult result : sorted) {
      // Most files of a source tree have no structure. The counts have them.
      if (results.size() == 1
          || result.verdict() != FileVerdict.NO_STRUCTURE
          || !result.findings().isEmpty()) {
        sections.add(
            new FileSection("file" + sections.size() + "-line", result, proofs.apply(result)));
      }
    }
    if (results.size() > 1) {
      List<String> counts = new ArrayList<>(summary.counts());
      Collections.reverse(counts);
      add(
          nav(
              h2(Markup.text("Overall "), FileSection.badge(sorted.get(0).verdict())),
              each(counts, line -> p(Markup.text(line))),
              TagCreator.table(each(sections, HtmlPage::indexRow)).withClass("index")));
    }
    sections.forEach(section -> add(section.render()));
    return this;
  }

  private static DomContent indexRow(FileSection section) {
    FileResult result = section.result();
    return tr(
        td(FileSection.badge(result.verdict())),
        td(a(Markup.text(result.path())).withHref("#" + section.anchor())),
        td(Markup.text(Summary.cause(result))));
  }

  /** From here on, the name of an invariant of these triples comes with its meaning. */
  public HtmlPage explaining(List<Triple> triples) {
    glossary = new Glossary(triples);
    return this;
  }

  public HtmlPage heading(String text) {
    return add(h2(glossary.prose(text)));
  }

  public HtmlPage paragraph(String text) {
    return add(p(glossary.prose(text)));
  }

  public HtmlPage table(List<String> header, List<List<String>> rows) {
    return add(
        div(TagCreator.table(
                    tr(each(header, cell -> th(Markup.text(cell)))),
                    each(rows, row -> tr(each(row, cell -> td(glossary.prose(cell))))))
                .withClass("plain"))
            .withClass("wide"));
  }

  public HtmlPage grid(List<Triple> triples, List<List<Outcome>> outcomes) {
    return add(new Grid(triples, outcomes).render());
  }

  public HtmlPage evidence(String heading, Attachment attachment) {
    return add(
        div(h4(glossary.prose(heading)), new Exhibits(glossary).of(attachment)).withClass("card"));
  }

  private HtmlPage add(DomContent part) {
    parts.add(part);
    return this;
  }

  public String render() {
    return document(
            html(
                    head(
                        meta().withCharset("utf-8"),
                        meta()
                            .attr("http-equiv", "Content-Security-Policy")
                            .withContent("default-src 'none'; style-src 'unsafe-inline'"),
                        meta()
                            .withName("viewport")
                            .withContent("width=device-width, initial-scale=1"),
                        TagCreator.title(Printable.of(title)),
                        style(rawHtml(styleSheet()))),
                    body(h1(Markup.text(title))).with(parts))
                .withLang("en"))
        + "\n";
  }

  private static String styleSheet() {
    try (InputStream sheet =
        Objects.requireNonNull(HtmlPage.class.getResourceAsStream("page.css"))) {
      return new String(sheet.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
