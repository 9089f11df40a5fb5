package vcgen.invariants.theory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vcgen.invariants.formula.Domains;

/** A damaged theory is refused with a place, or else every formula of it can be built. */
class TheoryFuzzTest {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 40);

  @ParameterizedTest
  @ValueSource(strings = {"repaired", "deferred", "published"})
  void neverFailsInAnyOtherWay(String name) {
    String text =
        Theories.load(name).text().replaceAll("//.*", "").replaceAll("\"[^\"]*\"", "\"words\"");
    List<String> tokens =
        List.of(text.split("\\s+|(?=[(),{}\\[\\]])|(?<=[(),{}\\[\\]])")).stream()
            .filter(token -> !token.isEmpty())
            .toList();
    Random random = new Random(name.length());
    Set<String> messages = new HashSet<>();
    for (int round = 0; round < ROUNDS; round++) {
      try {
        Theory theory = Texts.load(String.join("\n", damage(tokens, random)));
        Logic logic = theory.over(Domains.OPEN);
        assertThat(logic.blocks(Role.RULE).stream().map(logic::rule)).isNotEmpty();
      } catch (TheoryException e) {
        assertThat(e.line()).as(e.getMessage()).isPositive();
        messages.add(String.valueOf(e.getMessage()).replaceAll("'[^']*'", ""));
      }
    }
    assertThat(messages).hasSizeGreaterThan(4);
  }

  private static List<String> damage(List<String> tokens, Random random) {
    List<String> damaged = new ArrayList<>(tokens);
    int at = random.nextInt(tokens.size());
    String other = tokens.get(random.nextInt(tokens.size()));
    switch (random.nextInt(8)) {
      case 0 -> damaged.remove(at);
      case 1 -> damaged.add(at, other);
      case 2 -> damaged.add(at, Character.toString(random.nextInt(0x300)));
      default -> {
        // One name for another mostly gets past the parser, and so reaches the checks behind it.
        List<String> names = tokens.stream().filter(token -> token.matches("[\\w.-]+'?")).toList();
        while (!names.contains(tokens.get(at))) {
          at = random.nextInt(tokens.size());
        }
        damaged.set(at, names.get(random.nextInt(names.size())));
      }
    }
    return damaged;
  }
}
