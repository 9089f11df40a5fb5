package vcgen.cli.options;

import org.jspecify.annotations.Nullable;
import vcgen.verifier.Verifier;

/** What a run does. Each mode is selected by the option of its name. */
public enum Mode {
  DISCHARGE("discharge", null, "infer the types and prove every step safe (the default)"),
  CHECK("check", null, "check types only, without the solver"),
  DERIVATION("derivation", null, "print each step with its rule and the types around it"),
  OBLIGATIONS("obligations", null, "list the obligations: the formulas to be proved"),
  EXPLAIN(
      "explain", "PATTERN", "show why each obligation whose name contains PATTERN holds or fails"),
  RULES("rules", null, "prove the type rules for all programs; takes no file"),
  AUDIT("audit", null, "show each defect of the published type system; takes no file"),
  EXPLORE("explore", null, "search the interleavings of a few threads for a faulting run"),
  REGRESS("regress", null, "run files against the expectations in their comments"),
  PRINT_THEORY("print-theory", null, "print the invariants and rules; by default `repaired`"),
  HELP("help", null, "print this text"),
  VERSION("version", null, "print the version"),
  LSP("lsp", null, "serve an editor on standard input and output; takes no file");

  final String word;
  final @Nullable String argument;
  final String description;

  Mode(String word, @Nullable String argument, String description) {
    this.word = word;
    this.argument = argument;
    this.description = description;
  }

  /** The option as the user types it. */
  public String spelling() {
    return "--" + word;
  }

  /** Whether the mode needs Z3. */
  public boolean proves() {
    return switch (this) {
      case DISCHARGE, EXPLAIN, RULES, AUDIT, REGRESS, LSP -> true;
      default -> false;
    };
  }

  /** How far the verifier takes each program. */
  public Verifier.Depth depth() {
    return switch (this) {
      case CHECK, DERIVATION -> Verifier.Depth.TYPES;
      case OBLIGATIONS -> Verifier.Depth.OBLIGATIONS;
      case EXPLORE -> Verifier.Depth.RUNS;
      default -> Verifier.Depth.PROOF;
    };
  }

  boolean needsFiles() {
    return switch (this) {
      case RULES, AUDIT, PRINT_THEORY, HELP, VERSION, LSP -> false;
      default -> true;
    };
  }
}
