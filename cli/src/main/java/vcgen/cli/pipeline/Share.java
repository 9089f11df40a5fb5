package vcgen.cli.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import vcgen.cfront.CTranslation;
import vcgen.cli.explain.Core;
import vcgen.cli.explain.Explanation;
import vcgen.cli.explore.RunTable;
import vcgen.cli.internal.Elsewhere;
import vcgen.cli.result.Attachment;
import vcgen.cli.result.FileResult;
import vcgen.cli.result.Finding;
import vcgen.cli.result.StructureSummary;
import vcgen.explorer.Narrative;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.source.Span;
import vcgen.invariants.query.Fact;
import vcgen.verifier.result.Caveat;

/**
 * One file's share of the result of {@code --together}, in that file's own lines. Every file gets
 * the verdict of the program, and the first also gets what is about the program as a whole.
 */
record Share(List<CTranslation.Part> parts, CTranslation.Part own) {
  private static final Pattern LINES = Pattern.compile("(?<=\\blines? )\\d+((, | and )\\d+)*");
  private static final Pattern NUMBER = Pattern.compile("\\d+");

  static List<FileResult> split(FileResult whole, List<CTranslation.Part> parts) {
    return parts.size() == 1
        ? List.of(whole)
        : parts.stream().map(part -> new Share(parts, part).of(whole)).toList();
  }

  private FileResult of(FileResult whole) {
    List<Finding> findings =
        whole.findings().stream()
            .filter(finding -> isOwn(finding.place().line()))
            .map(this::finding)
            .toList();
    return own.linesBefore() > 0
        ? FileResult.of(own.file(), whole.verdict(), findings)
        : new FileResult(
            own.file(),
            whole.verdict(),
            whole.theory(),
            whole.without(),
            whole.obligations(),
            whole.functions(),
            findings,
            whole.attachments(),
            whole.structures().stream().map(this::structure).toList());
  }

  private StructureSummary structure(StructureSummary old) {
    return new StructureSummary(
        old.name(),
        old.verdict(),
        old.foreign(),
        old.theory(),
        old.obligations(),
        old.functions(),
        old.assumptions().stream().map(this::caveat).toList(),
        old.reasons().stream().map(this::caveat).toList());
  }

  private Caveat caveat(Caveat old) {
    Span span = old.span();
    return span == null || isOwn(span.line())
        ? new Caveat(old.kind(), text(old.message()), span == null ? null : local(span))
        : new Caveat(old.kind(), text(old.message()) + " (line " + line(span.line()) + ")", null);
  }

  private Finding finding(Finding old) {
    List<Diagnostic.Related> related = new ArrayList<>();
    List<Elsewhere.Remote> remote = new ArrayList<>();
    for (Diagnostic.Related place : old.related()) {
      if (isOwn(place.span().line())) {
        related.add(new Diagnostic.Related(local(place.span()), text(place.message())));
      } else {
        remote.add(
            new Elsewhere.Remote(
                partAt(place.span().line()).file().path(),
                local(place.span()),
                text(place.message())));
      }
    }
    List<Attachment> attachments =
        new ArrayList<>(remote.isEmpty() ? List.of() : List.of(new Elsewhere(remote)));
    old.attachments().forEach(attachment -> attachments.add(attachment(attachment)));
    return new Finding(
        old.severity(),
        old.code(),
        old.span() == null ? null : local(old.span()),
        text(old.message()),
        related,
        old.rule(),
        old.help() == null ? null : text(old.help()),
        old.obligation(),
        attachments);
  }

  private Attachment attachment(Attachment old) {
    if (old instanceof RunTable table) {
      Narrative told = table.told();
      return new RunTable(
          table.run(),
          new Narrative(
              told.start(),
              told.threads(),
              told.rows().stream().map(this::row).toList(),
              told.end(),
              told.caveat() == null ? null : text(told.caveat())));
    } else if (old instanceof Explanation why) {
      return new Explanation(
          why.obligation(),
          why.verdict(),
          why.alsoRefuted(),
          why.counterexample(),
          why.core().map(this::core));
    }
    return old instanceof Core core ? core(core) : old;
  }

  private Narrative.Row row(Narrative.Row old) {
    Span span = old.span();
    if (span == null) {
      return old;
    }
    return isOwn(span.line())
        ? new Narrative.Row(
            old.thread(), local(span), old.action(), old.value(), old.guess(), old.mark())
        : new Narrative.Row(
            old.thread(),
            null,
            partAt(span.line()).file().path() + ":" + local(span).line() + ": " + old.action(),
            old.value(),
            old.guess(),
            old.mark());
  }

  private Core core(Core old) {
    List<Core.Member> members = new ArrayList<>();
    for (Core.Member member : old.members()) {
      Fact fact = member.fact();
      members.add(
          fact.line() == 0
              ? member
              : new Core.Member(
                  member.origin(),
                  new Fact(
                      fact.name(),
                      fact.words() + " (line " + line(fact.line()) + ")",
                      fact.formula())));
    }
    return new Core(old.heading(), members, old.minimal());
  }

  /** A sentence may name lines too. */
  private String text(String sentence) {
    return LINES
        .matcher(sentence)
        .replaceAll(
            lines ->
                Matcher.quoteReplacement(
                    NUMBER
                        .matcher(lines.group())
                        .replaceAll(
                            number ->
                                Matcher.quoteReplacement(line(Integer.parseInt(number.group()))))));
  }

  private String line(int number) {
    CTranslation.Part part = partAt(number);
    return (number - part.linesBefore()) + (isOwn(number) ? "" : " of " + part.file().path());
  }

  private Span local(Span span) {
    return new Span(span.line() - partAt(span.line()).linesBefore(), span.column(), span.length());
  }

  private boolean isOwn(int line) {
    return partAt(line).linesBefore() == own.linesBefore();
  }

  private CTranslation.Part partAt(int line) {
    return parts.stream()
        .filter(part -> part.linesBefore() < line)
        .reduce((a, b) -> b)
        .orElse(parts.get(0));
  }
}
