package vcgen.cli.html;

import static j2html.TagCreator.code;
import static j2html.TagCreator.each;
import static j2html.TagCreator.pre;

import j2html.TagCreator;
import j2html.tags.DomContent;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import vcgen.cli.io.Printable;

/** Turns users' text into content. The library escapes it, so it can never become markup. */
final class Markup {
  private Markup() {}

  static DomContent text(String text) {
    return TagCreator.text(Printable.of(text));
  }

  /** A sentence in which names stand between backquotes. */
  static DomContent prose(String sentence) {
    return prose(sentence, Markup::text);
  }

  /** The same, with its own form for what stands outside them. */
  static DomContent prose(String sentence, Function<String, DomContent> plain) {
    String[] parts = sentence.split("`", -1);
    return each(
        IntStream.range(0, parts.length)
            .mapToObj(i -> i % 2 == 0 ? plain.apply(parts[i]) : code(text(parts[i]))));
  }

  static DomContent block(List<String> lines) {
    return pre(lines.stream().map(Printable::of).collect(Collectors.joining("\n")));
  }
}
