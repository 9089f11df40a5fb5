package vcgen.cli.result;

import vcgen.verifier.result.Conclusion;

/** What a run concludes about one file. */
public enum FileVerdict {
  VERIFIED("verified", ExitCode.SUCCESS),
  WELL_TYPED("well-typed", ExitCode.SUCCESS),
  NO_FAULT_FOUND("no-fault-found", ExitCode.SUCCESS),
  REJECTED("rejected", ExitCode.REJECTED),
  INVALID("invalid", ExitCode.BAD_INPUT),
  UNDECIDED("undecided", ExitCode.UNDECIDED),
  /** vcgen itself failed, so nothing is known about the file. */
  FAILED("undecided", ExitCode.INTERNAL),
  CONDITIONAL("conditional", ExitCode.SUCCESS),
  UNSUPPORTED("unsupported", ExitCode.UNDECIDED),
  /** It fails a run only if every file has it. */
  NO_STRUCTURE("no-structure", ExitCode.SUCCESS);

  private final String label;
  private final ExitCode exitCode;

  FileVerdict(String label, ExitCode exitCode) {
    this.label = label;
    this.exitCode = exitCode;
  }

  public static FileVerdict of(Conclusion conclusion) {
    return switch (conclusion) {
      case NO_STRUCTURE -> NO_STRUCTURE;
      case VERIFIED -> VERIFIED;
      case CONDITIONAL -> CONDITIONAL;
      case WELL_TYPED -> WELL_TYPED;
      case NO_FAULT_FOUND -> NO_FAULT_FOUND;
      case UNDECIDED -> UNDECIDED;
      case UNSUPPORTED -> UNSUPPORTED;
      case REJECTED -> REJECTED;
      case INVALID -> INVALID;
      case FAILED -> FAILED;
    };
  }

  /** The spelling in JSON. */
  public String label() {
    return label;
  }

  public ExitCode exitCode() {
    return exitCode;
  }
}
