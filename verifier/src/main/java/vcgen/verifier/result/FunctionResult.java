package vcgen.verifier.result;

/** How one entry point or parallel branch fared. */
public record FunctionResult(String name, Conclusion conclusion, int triples, Score score) {}
