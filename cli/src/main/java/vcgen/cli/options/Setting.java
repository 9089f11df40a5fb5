package vcgen.cli.options;

import static vcgen.cli.options.Mode.AUDIT;
import static vcgen.cli.options.Mode.CHECK;
import static vcgen.cli.options.Mode.DERIVATION;
import static vcgen.cli.options.Mode.DISCHARGE;
import static vcgen.cli.options.Mode.EXPLAIN;
import static vcgen.cli.options.Mode.EXPLORE;
import static vcgen.cli.options.Mode.LSP;
import static vcgen.cli.options.Mode.OBLIGATIONS;
import static vcgen.cli.options.Mode.PRINT_THEORY;
import static vcgen.cli.options.Mode.REGRESS;
import static vcgen.cli.options.Mode.RULES;

import java.util.List;
import vcgen.encoding.Limits;

/**
 * The option table. Parsing, checking and {@code --help} all come from it.
 *
 * <p>An option that lists modes is refused in the others, where ignoring it would mislead.
 */
public enum Setting {
  THEORY(
      "theory",
      Value.THEORY,
      "the invariants and rules: repaired, deferred, forest, counted, published or a theory file;"
          + " by default the smallest that fits",
      DISCHARGE,
      CHECK,
      DERIVATION,
      OBLIGATIONS,
      EXPLAIN,
      RULES,
      AUDIT,
      REGRESS,
      PRINT_THEORY,
      LSP),
  WITHOUT(
      "without",
      Value.NAME,
      "drop an invariant, such as FLR, or a rule's premise; may be repeated",
      DISCHARGE,
      OBLIGATIONS,
      EXPLAIN,
      RULES,
      REGRESS),
  ASSUME_NON_NULL(
      "assume-non-null",
      Value.NONE,
      "assume that a null dereference just stops the thread; each such place gets a warning",
      DISCHARGE,
      CHECK,
      DERIVATION,
      OBLIGATIONS,
      EXPLAIN,
      EXPLORE,
      REGRESS,
      LSP),
  VACUITY(
      "vacuity",
      Value.NONE,
      "also check that no step is proved from assumptions that contradict each other",
      DISCHARGE,
      EXPLAIN,
      RULES,
      REGRESS),
  EMIT_SMT(
      "emit-smt",
      Value.DIRECTORY,
      "write an SMT-LIB script for each step, for another solver to check",
      DISCHARGE,
      OBLIGATIONS,
      EXPLAIN,
      RULES),
  FORMAT("format", Value.FORMAT, "the form of the report on standard output; by default text"),
  HTML(
      "html",
      Value.FILE,
      "also write the report as one self-contained page",
      DISCHARGE,
      EXPLAIN,
      RULES,
      AUDIT),
  JUNIT("junit", Value.FILE, "with --regress, also write the results as JUnit XML", REGRESS),
  THREADS(
      "threads",
      Value.COUNT,
      "with --explore, threads that run at one time; by default 2",
      EXPLORE),
  NODES(
      "nodes",
      Value.NATURAL,
      "with --explore, the most nodes below the root of an initial tree; by default 4",
      EXPLORE),
  STATES(
      "states",
      Value.COUNT,
      "with --explore, the most states to visit; by default 1000000",
      EXPLORE),
  STATS("stats", Value.NONE, "count the obligations by kind, and name the slowest"),
  JOBS("jobs", Value.COUNT, "threads to use; by default one for each core"),
  RLIMIT(
      "rlimit",
      Value.COUNT,
      "the solver's budget of work for one query; by default " + Limits.DEFAULT.rlimit()),
  TIMEOUT(
      "timeout",
      Value.SECONDS,
      "the solver's time limit for one query; by default " + Limits.DEFAULT.timeout().toSeconds()),
  SEED("seed", Value.NATURAL, "the solver's random seed; by default " + Limits.DEFAULT.seed()),
  BRIEF(
      "brief",
      Value.NONE,
      "print only each message, its related places and the help; the default for C"),
  FULL("full", Value.NONE, "also print counterexamples and faulting runs; the default for .rcu"),
  CFLAG(
      "cflag",
      Value.FLAG,
      "any other word of a compiler's command line, such as -nostdinc",
      DISCHARGE,
      CHECK,
      DERIVATION,
      OBLIGATIONS,
      EXPLAIN,
      EXPLORE,
      REGRESS,
      LSP),
  API(
      "api",
      Value.FILE,
      "a header that defines a project's own wrappers of RCU; may be repeated",
      DISCHARGE,
      CHECK,
      DERIVATION,
      OBLIGATIONS,
      EXPLAIN,
      EXPLORE,
      REGRESS,
      LSP),
  KERNEL(
      "kernel",
      Value.DIRECTORY,
      "the kernel tree; by default the one that a file lies in",
      DISCHARGE,
      CHECK,
      DERIVATION,
      OBLIGATIONS,
      EXPLAIN,
      EXPLORE,
      REGRESS,
      LSP),
  CONFIG(
      "config",
      Value.FILE,
      "the kernel's configuration; by default the tree's .config",
      DISCHARGE,
      CHECK,
      DERIVATION,
      OBLIGATIONS,
      EXPLAIN,
      EXPLORE,
      REGRESS,
      LSP),
  COMPILE_COMMANDS(
      "compile-commands",
      Value.FILE,
      "take each C file's flags from this compile_commands.json",
      DISCHARGE,
      CHECK,
      DERIVATION,
      OBLIGATIONS,
      EXPLAIN,
      EXPLORE,
      REGRESS,
      LSP),
  CONTRACTS(
      "contracts",
      Value.FILE,
      "what functions and their callers promise, as lines of `function: clause, clause`; may be"
          + " repeated",
      DISCHARGE,
      CHECK,
      DERIVATION,
      OBLIGATIONS,
      EXPLAIN,
      EXPLORE,
      REGRESS,
      LSP),
  PRINT_CONTRACTS(
      "print-contracts",
      Value.NONE,
      "print the inferred clauses as a contracts file; the report goes to standard error",
      DISCHARGE,
      CHECK),
  STRICT(
      "strict",
      Value.NONE,
      "infer no clause; use only those that are written",
      DISCHARGE,
      CHECK,
      DERIVATION,
      OBLIGATIONS,
      EXPLAIN,
      EXPLORE,
      REGRESS,
      LSP),
  TOGETHER(
      "together",
      Value.NONE,
      "take the C files as one program, and check callers instead of trusting them",
      DISCHARGE,
      CHECK,
      DERIVATION,
      OBLIGATIONS,
      EXPLAIN,
      EXPLORE,
      REGRESS),
  FILE_TIMEOUT(
      "file-timeout",
      Value.SECONDS,
      "the time for one file; by default 300 if there are several C files",
      DISCHARGE,
      CHECK,
      DERIVATION,
      OBLIGATIONS,
      EXPLAIN,
      EXPLORE,
      REGRESS),
  FILE_MEMORY(
      "file-memory",
      Value.COUNT,
      "the megabytes of Java heap for one file; by default 1500 if there are several C files",
      DISCHARGE,
      CHECK,
      DERIVATION,
      OBLIGATIONS,
      EXPLAIN,
      EXPLORE,
      REGRESS),
  SPARSE(
      "sparse",
      Value.NONE,
      "the rest is a compiler's command line, as `make C=1` gives it; print only findings",
      DISCHARGE,
      CHECK);

  final String word;
  final Value value;
  final String description;
  private final List<Mode> modes;

  Setting(String word, Value value, String description, Mode... modes) {
    this.word = word;
    this.value = value;
    this.description = description;
    this.modes = List.of(modes);
  }

  /** The option as the user types it. */
  String spelling() {
    return "--" + word;
  }

  boolean appliesTo(Mode mode) {
    return modes.isEmpty() || modes.contains(mode);
  }
}
