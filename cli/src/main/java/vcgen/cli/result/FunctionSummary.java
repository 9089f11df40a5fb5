package vcgen.cli.result;

/** How one entry point or parallel branch fared. */
public record FunctionSummary(String name, FileVerdict verdict, int steps, Tally obligations) {}
