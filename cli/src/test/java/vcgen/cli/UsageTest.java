package vcgen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vcgen.cli.options.CommandLineParser;
import vcgen.cli.options.Help;

class UsageTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      --discharge                  | no input file; see vcgen --help
      --dischrage a.rcu            | unknown option --dischrage; did you mean --discharge?
      --frobnicate a.rcu           | unknown option --frobnicate; see vcgen --help
      --check --regress a.rcu      | choose one of --check and --regress
      a.rcu --theory               | --theory needs a value
      --explain a.rcu              | --explain needs a pattern and then a file, as in --explain T-Free list.rcu
      --jobs 0 a.rcu               | --jobs needs a whole number from 1 to 2147483647, not `0`
      --jobs -1 a.rcu              | --jobs needs a whole number from 1 to 2147483647, not `-1`
      --rlimit 99999999999 a.rcu   | --rlimit needs a whole number from 1 to 2147483647, not `99999999999`
      --seed x a.rcu               | --seed needs a whole number from 0 to 2147483647, not `x`
      --timeout 0.0 a.rcu          | --timeout needs a number of seconds from 0.001 to 999999, not `0.0`
      --format xml a.rcu           | --format needs text, json or sarif, not `xml`
      --check --without FLR a.rcu  | --without does not go with --check
      --junit out.xml a.rcu        | --junit does not go with --discharge
      --html a.rcu b.rcu           | --html needs a name to write to, not a .rcu file
      --html a.c b.c               | --html needs a name to write to, not a .c file
      --html --chec a.rcu          | --html needs a file name, not `--chec`
      --emit-smt -x a.rcu          | --emit-smt needs a directory name, not `-x`
      --explain a.rcu b.rcu        | --explain needs a pattern and then a file, as in --explain T-Free list.rcu
      --explain --chec a.rcu       | unknown option --chec; did you mean --check?
      --brief --full a.rcu         | choose one of --brief and --full
      --rules a.rcu                | --rules takes no file, but got `a.rcu`
      """)
  void badUsageIsOneLineAndExitTwo(String arguments, String message) {
    assertThat(Run.of(arguments.split(" "))).isEqualTo(new Run(2, "", "vcgen: " + message + "\n"));
  }

  @Test
  void helpListsEveryOptionWithinEightyColumns() {
    Run run = Run.of("--check", "-h");
    assertThat(run.exit()).isZero();
    assertThat(run.out()).contains(Help.spellings());
    assertThat(run.out().lines()).allMatch(line -> line.length() <= 80);
  }

  @Test
  void anUnknownTheoryOrInvariantIsBadUsage() {
    Run theory = Run.withInput(Programs.POP, "--theory", "no-such-theory", "-");
    assertThat(theory.exit()).isEqualTo(2);
    assertThat(theory.err()).contains("no-such-theory");
    Run invariant = Run.withInput(Programs.POP, "--without", "FRL", "-");
    assertThat(invariant.exit()).isEqualTo(2);
    assertThat(invariant.err()).contains("FRL");
  }

  @Test
  void printsTheTheoryThatIsAskedFor() {
    Run repaired = Run.of("--print-theory");
    assertThat(repaired.exit()).isZero();
    assertThat(repaired.out()).contains("ULKR");
    assertThat(Run.of("--print-theory", "--theory", "deferred").out())
        .contains("retire")
        .isNotEqualTo(repaired.out());
  }

  @Test
  void aPatternThatMatchesNothingIsBadUsage() {
    Run run = Run.withInput(Programs.POP, "--explain", "T-Nothing", "-");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).isEqualTo("vcgen: --explain `T-Nothing` matches no obligation\n");
  }

  @Test
  void eachExampleInTheHelpIsAValidCommand() {
    List<String> examples =
        Help.text().lines().filter(line -> line.startsWith("  vcgen ")).toList();
    assertThat(examples)
        .isNotEmpty()
        .allSatisfy(
            line ->
                assertThat(
                        CommandLineParser.parse(
                                List.of(
                                    line.substring("  vcgen ".length())
                                        .split("  ", -1)[0]
                                        .split(" ", -1)))
                            .files())
                    .hasSize(1));
  }
}
