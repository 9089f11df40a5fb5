package vcgen.cli.result;

/** What a run concludes about one file. */
public enum FileVerdict {
  VERIFIED("verified", ExitCode.SUCCESS),
  WELL_TYPED("well-typed", ExitCode.SUCCESS),
  NO_FAULT_FOUND("no-fault-found", ExitCode.SUCCESS),
  REJECTED("rejected", ExitCode.REJECTED),
  INVALID("invalid", ExitCode.BAD_INPUT),
  UNDECIDED("undecided", ExitCode.UNDECIDED),
  /** vcgen itself failed, so nothing is known about the file. */
  FAILED("undecided", ExitCode.INTERNAL);

  private final String label;
  private final ExitCode exitCode;

  FileVerdict(String label, ExitCode exitCode) {
    this.label = label;
    this.exitCode = exitCode;
  }

  /** The spelling in JSON. */
  public String label() {
    return label;
  }

  public ExitCode exitCode() {
    return exitCode;
  }
}
