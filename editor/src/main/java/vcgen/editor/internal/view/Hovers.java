package vcgen.editor.internal.view;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import vcgen.editor.internal.text.Buffer;
import vcgen.editor.internal.text.BufferLayout;
import vcgen.editor.internal.text.Lexeme;
import vcgen.frontend.derivation.Derivation;
import vcgen.frontend.derivation.Next;
import vcgen.frontend.derivation.Proof;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Site;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.EnvPrinter;
import vcgen.frontend.types.Node;
import vcgen.frontend.types.Nullness;
import vcgen.verifier.result.SourceResult;

/** What the editor shows under the pointer: a variable's RCU types, or a function's verdict. */
public final class Hovers {
  private static final int MOST_TYPES = 8;

  /** The types that a variable has at one action. */
  private record Sighting(int distance, Site site, int point, List<String> types) {}

  private Hovers() {}

  /** Whether the offset is on the name of a function, whose hover needs the proof. */
  public static boolean isOnFunction(BufferLayout layout, int offset) {
    Optional<String> word = layout.wordAt(offset).map(Lexeme::text);
    return layout.routines().stream()
        .anyMatch(routine -> word.equals(Optional.of(routine.name().text())));
  }

  public static Optional<Hover> at(BufferLayout layout, SourceResult result, int offset) {
    return layout
        .wordAt(offset)
        .flatMap(
            word ->
                variable(layout, result, word)
                    .or(() -> function(layout, result, word))
                    .map(
                        text ->
                            new Hover(
                                new MarkupContent(MarkupKind.PLAINTEXT, text),
                                layout.buffer().range(word.start(), word.end()))));
  }

  private static Optional<String> function(BufferLayout layout, SourceResult result, Lexeme word) {
    return Optional.ofNullable(Lenses.titles(layout, result).get(word.text()))
        .map(title -> word.text() + ": " + title);
  }

  private static Optional<String> variable(BufferLayout layout, SourceResult result, Lexeme word) {
    String text = layout.buffer().text();
    String before = text.substring(layout.buffer().lineStart(word.start()), word.start()).strip();
    if (before.endsWith(".") || before.endsWith("->")) {
      return Optional.empty();
    }
    String after = text.substring(word.end(), layout.buffer().lineEnd(word.end())).strip();
    boolean assigned = after.startsWith("=") && !after.startsWith("==");
    List<Sighting> all = new ArrayList<>();
    result.structures().stream()
        .flatMap(structure -> structure.workings().derivations().stream())
        .forEach(derivation -> all.addAll(nearest(layout.buffer(), derivation, word, assigned)));
    Set<String> types = new LinkedHashSet<>();
    all.forEach(sighting -> types.addAll(sighting.types()));
    if (types.isEmpty()) {
      return Optional.empty();
    }
    List<String> lines = new ArrayList<>();
    types.stream().limit(MOST_TYPES).forEach(type -> lines.add(word.text() + ": " + type));
    if (types.size() > MOST_TYPES) {
      lines.add("and " + (types.size() - MOST_TYPES) + " more cases");
    }
    lines.add("");
    types.stream().map(Hovers::meaning).filter(it -> !it.isEmpty()).distinct().forEach(lines::add);
    return Optional.of(String.join("\n", lines).strip());
  }

  /** For each inlined call, every case of the action of this line that is nearest to the word. */
  private static List<Sighting> nearest(
      Buffer buffer, Derivation derivation, Lexeme word, boolean assigned) {
    String name = Normalizer.normalize(word.text(), Normalizer.Form.NFC);
    int line = buffer.line(word.start());
    List<Sighting> seen = new ArrayList<>();
    for (Derivation.Case at : derivation.cases()) {
      List<Edge> edges = derivation.body().outgoing().get(at.point());
      for (int i = 0; i < edges.size(); i++) {
        Site site = edges.get(i).site();
        if (site.span().line() == line) {
          List<Env> envs = assigned ? outcomes(at.proofs().get(i)) : List.of(at.typed().env());
          List<String> types = envs.stream().flatMap(env -> types(env, name).stream()).toList();
          int distance =
              Math.max(
                  buffer.start(site.span()) - word.start(), word.end() - buffer.end(site.span()));
          if (!types.isEmpty()) {
            seen.add(new Sighting(Math.max(0, distance), site, at.point(), types));
          }
        }
      }
    }
    // An assignment takes effect in the last action of its statement.
    Comparator<Sighting> order =
        Comparator.comparingInt(Sighting::distance)
            .thenComparingInt(one -> assigned ? -one.point() : one.point());
    Map<List<Site.Call>, Sighting> best = new HashMap<>();
    for (Sighting one : seen) {
      best.merge(one.site().calls(), one, (a, b) -> order.compare(a, b) <= 0 ? a : b);
    }
    seen.removeIf(one -> order.compare(one, best.getOrDefault(one.site().calls(), one)) != 0);
    return seen;
  }

  /** The environments just after the action, before dead variables are dropped. */
  private static List<Env> outcomes(Proof proof) {
    List<Env> envs = new ArrayList<>();
    for (Proof part : proof.parts().toList()) {
      if (part instanceof Proof.Act act && act.next() instanceof Next.To to) {
        envs.add(to.typed().env());
      }
    }
    return envs;
  }

  /** Of several variables of one name, the one declared last hides the others. */
  private static List<String> types(Env env, String name) {
    return env.variables().entrySet().stream()
        .filter(entry -> entry.getKey().name().equals(name))
        .reduce((outer, inner) -> inner)
        .map(entry -> List.of(type(env, entry.getValue())))
        .orElse(List.of());
  }

  private static String type(Env env, int id) {
    Node node = env.nodes().get(id);
    Nullness nullness = node == null ? Nullness.NON_NULL : node.nullness();
    return nullness == Nullness.NULL
        ? "null"
        : EnvPrinter.type(env, id) + (nullness == Nullness.MAYBE ? ", or null" : "");
  }

  private static String meaning(String type) {
    return switch (type.split("[ ,]", 2)[0]) {
      case "rcuItr" ->
          type.contains("{")
              ? "rcuItr PATH {FIELDS}: in the structure, at this path from the root"
              : "rcuItr: safe to read until the section ends";
      case "rcuFresh" -> "rcuFresh: allocated, and not yet published";
      case "unlinked" -> "unlinked: out of the structure, but readers may still hold it";
      case "freeable" -> "freeable: no reader can hold it, so it may be freed";
      default -> "";
    };
  }
}
