package vcgen.census.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands on a tiny tree, with a script that judges by a word in place of vcgen. */
class KernelBenchTest {
  private static final String SAFE =
      """
      void get(void) { rcu_read_lock(); rcu_dereference(p); rcu_read_unlock(); }
      void set(void)
      {
        rcu_assign_pointer(p, q);
        synchronize_rcu();
      }
      """;

  private static final String JUDGE =
      """
      #!/bin/sh
      printf '{"files": ['
      comma=
      for file in "$@"; do
        case $file in *.c) ;; *) continue ;; esac
        error='"verdict": "rejected", "diagnostics": [{"severity": "error", "line": 5, "code"'
        if grep -q crash "$file"; then said="$error"': "internal"}]'
        elif grep -q timer "$file"; then
          said='"verdict": "unsupported", "structures": [{"reasons": [{"kind": "escape"}]}]'
        elif grep -q synchronize "$file" && [ -f "${file%/*}/local.h" ]; then
          said='"verdict": "verified"'
        else said="$error"': "early-free"}]'
        fi
        printf '%s{"path": "%s", %s}' "$comma" "$file" "$said"
        comma=,
      done
      echo ']}'
      """;

  @TempDir Path checkout;
  private Path tree;

  private record Said(int exit, String text) {}

  @BeforeEach
  void makeTree() throws IOException {
    tree = checkout.resolve("linux");
    write("linux/net/core/safe.c", SAFE);
    write("linux/net/core/local.h", SAFE);
    write("linux/net/long.c", SAFE + "int timer;\n".repeat(700));
    write("linux/net/talks.c", SAFE.replace("synchronize_rcu();", "/* synchronize_rcu(); */"));
    assertThat(write("vcgen", JUDGE).toFile().setExecutable(true)).isTrue();
  }

  @Test
  void filesMustReadUpdateAndReclaim() {
    assertThat(run("files")).isEqualTo(new Said(0, "net/core/safe.c 6\nnet/long.c 706\n"));
    assertThat(run("files", "--under", "700").text()).isEqualTo("net/core/safe.c 6\n");
  }

  @Test
  void theCensusCountsVerdictsAndListsMutantsThatSurvive() {
    Said said = run("census", "--mutants");
    assertThat(said.text())
        .contains("\ntotal 1 2\n", "\nverified 1 1\n", "\nunsupported 0 1\n", "\nescape 0 1\n")
        .contains("no grace periods 1 1 0 0\n", "no read locks 1 0 0 1\n", "no write locks 0 0")
        .contains("net/core/safe.c, no read locks: verified");
    assertThat(said.exit()).isZero();
    assertThat(tree.resolve("net/core/safe.c")).hasContent(SAFE);
  }

  @Test
  void aCrashFailsTheCensus() throws IOException {
    write("linux/odd.c", SAFE + "int crash;");
    assertThat(run("census")).matches(said -> said.exit() == 1 && said.text().contains("ed 1 1"));
  }

  @Test
  void onlyANewAssumptionExcusesAMissingLock() {
    FileVerdict one = new FileVerdict("conditional", List.of("f: reader"), List.of(), List.of());
    FileVerdict two = new FileVerdict("conditional", List.of("g: reader"), List.of(), List.of());
    assertThat(Weakening.NO_READ_LOCKS.noticed(one, two)).isTrue();
    assertThat(Weakening.NO_READ_LOCKS.noticed(one, one)).isFalse();
    assertThat(Weakening.NO_GRACE_PERIODS.noticed(one, two)).isFalse();
  }

  @Test
  void theLadderFailsOnEachExpectationThatIsNotMet() throws IOException {
    write(
        "bench/ladder/ladder.json",
        """
        [{"rung": 1, "path": "net/core/safe.c", "verdict": "proved", "faults": [
           {"what": "a", "in": "set", "call": "synchronize_rcu", "with": "", "error": "early-free"},
           {"what": "b", "in": "set", "call": "synchronize_rcu", "with": "", "error": "leak"},
           {"what": "c", "in": "get", "call": "rcu_read_lock", "with": "", "error": "section"}]},
         {"rung": 2, "path": "net/long.c", "verdict": "unsupported", "cause": "recursion"},
         {"rung": 3, "path": "net/talks.c", "verdict": "rejected", "cause": "early-free",
          "in": "set"},
         {"rung": 4, "path": "net/talks.c", "verdict": "rejected", "cause": "early-free",
          "in": "get", "contracts": "talks.contracts"}]
        """);
    Said said = run("ladder");
    assertThat(said.text().lines().map(line -> line.split(":")[0]))
        .containsExactly(
            "ok 1 net/core/safe.c",
            "ok a",
            "FAIL b",
            "FAIL c",
            "FAIL 2 net/long.c",
            "ok 3 net/talks.c",
            "FAIL 4 net/talks.c with talks.contracts",
            "",
            "3 passed, 4 failed");
    assertThat(said.exit()).isOne();
    assertThat(run("ladder", "--rung", "3").exit()).isZero();
    assertThat(run("ladder", "--rung", "9").text()).contains("there is no rung 9");
  }

  @Test
  void aFaultThatCannotBePlantedIsAnError() throws IOException {
    write(
        "bench/ladder/ladder.json",
        """
        [{"rung": 1, "path": "net/core/safe.c", "verdict": "proved", "faults": [
           {"what": "a", "in": "get", "call": "synchronize_rcu", "with": "", "error": "leak"}]}]
        """);
    assertThat(run("ladder"))
        .isEqualTo(new Said(2, "bench/kernel: get has no such call of synchronize_rcu\n"));
  }

  @Test
  void badInputGetsItsCause() throws IOException {
    assertThat(run("count").text()).contains("name a command and a tree", "usage:");
    assertThat(run("files", "--under", "few").text()).contains("`few` is not a number");
    assertThat(run("files", "--under", "2").text()).contains("no such file in");
    write("vcgen", "#!/bin/sh\nexit 4\n");
    assertThat(run("census"))
        .isEqualTo(new Said(2, "bench/kernel: vcgen exited with 4 and no whole report\n"));
  }

  @Test
  void theRealLadderIsWellFormed() throws IOException {
    Path folder = Path.of("bench/ladder");
    List<Rung> rungs = Ladder.read(folder);
    assertThat(rungs).extracting(Rung::path).hasSizeGreaterThan(23).doesNotHaveDuplicates();
    assertThat(rungs)
        .allMatch(
            rung -> rung.contracts() == null || Files.exists(folder.resolve(rung.contracts())))
        .allMatch(rung -> rung.verdict().equals("proved") || rung.cause() != null);
  }

  private Path write(String path, String text) throws IOException {
    Path file = checkout.resolve(path);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  private Said run(String command, String... options) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    PrintStream out = new PrintStream(bytes, true, StandardCharsets.UTF_8);
    String[] arguments = new String[options.length + 2];
    arguments[0] = command;
    arguments[1] = tree.toString();
    System.arraycopy(options, 0, arguments, 2, options.length);
    int exit = KernelBench.run(checkout, arguments, out, out);
    return new Said(exit, bytes.toString(StandardCharsets.UTF_8).replaceAll("\\h+", " "));
  }
}
