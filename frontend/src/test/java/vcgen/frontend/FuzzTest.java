package vcgen.frontend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import vcgen.frontend.inference.TypeChecker;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Program;
import vcgen.frontend.source.Code;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.source.InputException;
import vcgen.frontend.source.SourceDecoder;

/** Damaged programs get an error with a place, or a graph that keeps its contract and a typing. */
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("fuzz", 3000);
  private static final Pattern TOKEN = Pattern.compile("\\w+|[=!<>]=|&&|\\|\\||->|\\S");

  private static List<String> corpus() throws IOException {
    List<String> texts = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Path.of("..", "corpus"))) {
      for (Path file : files.filter(f -> f.toString().endsWith(".rcu")).sorted().toList()) {
        texts.add(Files.readString(file).replaceAll("//.*", ""));
      }
    }
    return texts;
  }

  @Test
  @Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void damagedPrograms() throws IOException {
    List<String> corpus = corpus();
    Random random = new Random(1);
    int parsed = 0;
    for (int round = 0; round < ROUNDS; round++) {
      String text = pick(corpus, random);
      byte[] bytes =
          switch (round % 4) {
            case 0 -> damageBytes(text, random);
            case 1 ->
                shuffle(TOKEN.matcher(text).results().map(MatchResult::group).toList(), random);
            default -> shuffle(text.lines().toList(), random);
          };
      try {
        parsed += survives(bytes) ? 1 : 0;
      } catch (RuntimeException | AssertionError | StackOverflowError e) {
        throw new AssertionError(new String(bytes, StandardCharsets.UTF_8), e);
      }
    }
    assertThat(parsed).isBetween(ROUNDS / 20, ROUNDS - ROUNDS / 20);
  }

  private static byte[] damageBytes(String text, Random random) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
    return random.nextInt(4) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
  }

  /** Drops, repeats or overwrites a few of the pieces. */
  private static byte[] shuffle(List<String> original, Random random) {
    List<String> pieces = new ArrayList<>(original);
    for (int edits = 1 + random.nextInt(3); edits > 0 && !pieces.isEmpty(); edits--) {
      int at = random.nextInt(pieces.size());
      switch (random.nextInt(3)) {
        case 0 -> pieces.remove(at);
        case 1 -> pieces.add(at, pick(original, random));
        default -> pieces.set(at, pick(original, random));
      }
    }
    return String.join("\n", pieces).getBytes(StandardCharsets.UTF_8);
  }

  private static boolean survives(byte[] bytes) {
    try {
      Program program = Frontend.parse(SourceDecoder.decode("fuzz.rcu", bytes));
      program.bodies().forEach(FuzzTest::checkGraph);
      assertThat(TypeChecker.check(program, new TypeChecker.Options(false, true)).derivations())
          .hasSameSizeAs(program.bodies());
      return true;
    } catch (InputException e) {
      for (Diagnostic error : e.diagnostics()) {
        assertThat(error.code()).isIn(Code.SYNTAX, Code.DECLARATION, Code.LIMIT);
        assertThat(Math.min(error.span().line(), error.span().column())).isPositive();
        assertThat(error.message()).doesNotContain("<EOF>", "something else");
      }
      return false;
    }
  }

  /** Every point is reached from a lower one, and only an exit leads to a point with no way on. */
  private static void checkGraph(Body body) {
    BitSet reached = new BitSet();
    reached.set(0);
    for (Edge edge : body.edges()) {
      assertThat(reached.get(edge.from())).isTrue();
      assertThat(edge.to()).isPositive();
      assertThat(body.outgoing().get(edge.to()).isEmpty())
          .isEqualTo(edge.action() == Action.Primitive.EXIT);
      reached.set(edge.to());
    }
    assertThat(reached.cardinality()).isEqualTo(body.outgoing().size());
  }

  private static String pick(List<String> items, Random random) {
    return items.get(random.nextInt(items.size()));
  }
}
