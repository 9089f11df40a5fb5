package vcgen.frontend.inference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import vcgen.frontend.derivation.Next;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Site;
import vcgen.frontend.source.Span;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.EnvPrinter;
import vcgen.frontend.types.Link;
import vcgen.frontend.types.Node;
import vcgen.frontend.types.Nullness;

/** Compares MayAlias, and the folding of links, with regular expressions on all short paths. */
class AliasingTest {
  private static final List<Field> FIELDS =
      List.of(new Field("N", "l", "N"), new Field("N", "r", "N"));
  private static final Origin ORIGIN = new Origin("x", new Site(new Span(1, 1, 1), List.of()));
  private static final List<String> WORDS =
      IntStream.range(1, 256)
          .mapToObj(
              bits -> Integer.toBinaryString(bits).substring(1).replace('0', 'l').replace('1', 'r'))
          .toList();

  @Property(tries = 300, seed = "1")
  void pathsMayAliasExactlyWhenTheyShareAWord(@ForAll long seed) {
    Random random = new Random(seed);
    List<Link> one = path(random);
    List<Link> other = path(random);
    Shape shape = new Shape(null);
    assertThat(Aliasing.mayAlias(shape, hang(shape, one), hang(shape, other)))
        .isEqualTo(!Collections.disjoint(words(one), words(other)));
  }

  @Property(tries = 300, seed = "2")
  void foldingAndJoiningLoseNoPath(@ForAll long seed) {
    Random random = new Random(seed);
    List<Link> path = path(random);
    Link folded = path.stream().reduce(Link::then).orElseThrow();
    Link other = path(random).get(0);
    assertThat(words(List.of(folded))).containsAll(words(path));
    assertThat(words(List.of(folded.join(other))))
        .containsAll(words(path))
        .containsAll(words(List.of(other)));
  }

  private static List<Link> path(Random random) {
    return Stream.generate(
            () -> {
              Link.Length length = Link.Length.values()[random.nextInt(3)];
              return new Link(
                  Env.ROOT,
                  length,
                  fields(random),
                  length == Link.Length.ONE ? new TreeSet<>() : fields(random));
            })
        .limit(1 + random.nextInt(3))
        .toList();
  }

  private static SortedSet<Field> fields(Random random) {
    int pick = random.nextInt(3);
    return new TreeSet<>(pick == 2 ? FIELDS : List.of(FIELDS.get(pick)));
  }

  private static int hang(Shape shape, List<Link> path) {
    int at = Env.ROOT;
    for (Link link : path) {
      at = shape.add(new Node.Linked("N", Nullness.NON_NULL, link.from(at)), Next.RESULT, ORIGIN);
    }
    return at;
  }

  private static Set<String> words(List<Link> path) {
    String expression =
        path.stream()
            .map(
                link -> {
                  String first = "(" + EnvPrinter.choice(link.first()) + ")";
                  String run = first + "(" + EnvPrinter.choice(link.rest()) + ")*";
                  return link.isStep()
                      ? first
                      : link.length() == Link.Length.ANY ? "(" + run + ")?" : run;
                })
            .collect(Collectors.joining());
    return WORDS.stream()
        .filter(Pattern.compile(expression).asMatchPredicate())
        .collect(Collectors.toSet());
  }
}
