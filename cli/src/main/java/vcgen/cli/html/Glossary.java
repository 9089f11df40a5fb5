package vcgen.cli.html;

import static j2html.TagCreator.abbr;
import static j2html.TagCreator.dd;
import static j2html.TagCreator.dl;
import static j2html.TagCreator.dt;
import static j2html.TagCreator.each;

import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import vcgen.cli.io.Printable;
import vcgen.invariants.query.Fact;
import vcgen.obligations.Kind;
import vcgen.obligations.Triple;

/** What each invariant says, so that its name can be explained wherever it stands. */
final class Glossary {
  static final Glossary EMPTY = new Glossary(List.of());

  /** Invariants are named in capitals, and their parts follow a dot. */
  private static final Pattern NAME = Pattern.compile("\\b[A-Z][A-Z0-9]+\\b(\\.[a-z][\\w-]*)?");

  /** For each invariant, the words of each of its parts. */
  private final Map<String, Map<String, String>> invariants = new LinkedHashMap<>();

  Glossary(List<Triple> triples) {
    Set<List<Fact>> backgrounds = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Triple triple : triples) {
      for (int i = 0; i < triple.kinds().size(); i++) {
        if (triple.kinds().get(i) == Kind.INVARIANT) {
          add(triple.problem().goals().get(i).fact());
        }
      }
    }
    for (Triple triple : triples) {
      if (backgrounds.add(triple.problem().background())) {
        triple.problem().background().stream()
            .filter(fact -> NAME.matcher(fact.name()).matches())
            .forEach(this::add);
      }
    }
  }

  private void add(Fact fact) {
    invariants
        .computeIfAbsent(whole(fact.name()), name -> new LinkedHashMap<>())
        .putIfAbsent(fact.name(), fact.words());
  }

  /** The invariant that a part belongs to. */
  static String whole(String name) {
    return name.split("\\.", -1)[0];
  }

  /** The words of one part, or of all the parts of an invariant. */
  Optional<String> meaning(String name) {
    return Optional.ofNullable(invariants.get(whole(name)))
        .map(
            parts ->
                !name.equals(whole(name)) && parts.containsKey(name)
                    ? parts.get(name)
                    : String.join("; ", parts.values()));
  }

  /** A name, which shows its meaning under the pointer. */
  DomContent term(String name) {
    return meaning(name)
        .<DomContent>map(words -> abbr(Markup.text(name)).withTitle(Printable.of(words)))
        .orElseGet(() -> Markup.text(name));
  }

  /** Prose in which each invariant's name is a term. */
  DomContent prose(String sentence) {
    return Markup.prose(sentence, this::terms);
  }

  private DomContent terms(String text) {
    List<DomContent> parts = new ArrayList<>();
    int end = 0;
    for (Matcher name = NAME.matcher(text); name.find(); end = name.end()) {
      parts.add(Markup.text(text.substring(end, name.start())));
      parts.add(term(name.group()));
    }
    parts.add(Markup.text(text.substring(end)));
    return each(parts.stream());
  }

  /** The meanings in full, for readers with no pointer. */
  DomContent list(List<String> names) {
    return dl(each(
            names.stream()
                .flatMap(
                    name ->
                        meaning(name).stream()
                            .map(words -> each(dt(Markup.text(name)), dd(Markup.prose(words)))))))
        .withClass("glossary");
  }
}
