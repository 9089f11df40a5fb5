package vcgen.cli.report;

/** What a review tool says about a diagnostic code. */
record CodeHelp(String meaning, String detail, String remedy) {
  static final String ASSUMPTION = "assumption";

  static CodeHelp of(String code) {
    return switch (code) {
      case "null-dereference" ->
          new CodeHelp(
              "A reference that may be null is dereferenced.",
              "Another thread may change a link between a test of it and a second load.",
              "Load the link into a variable, test that variable, and use it.");
      case "use-after-free" ->
          new CodeHelp(
              "A reference is used after its node may have been freed.",
              "A reference is good only until its section ends, or its node is freed or retired.",
              "Use it before the section ends, or load it again inside a new one.");
      case "early-free" ->
          new CodeHelp(
              "A node is freed while a reader may still hold it.",
              "A reader that reached the node before it was unlinked may hold it until a grace period has passed.",
              "Unlink the node, then wait for a grace period before freeing it, or defer the free.");
      case "double-free" ->
          new CodeHelp(
              "A node is freed twice.",
              "Retiring a node counts as freeing it.",
              "Free or retire the node once on every path.");
      case "leak" ->
          new CodeHelp(
              "A node leaves the structure and is never freed.",
              "Whoever detaches or allocates a node must free it, publish it or hand it on.",
              "Keep the node in a variable, and free it after a grace period on every path.");
      case "shape" ->
          new CodeHelp(
              "A store would stop the structure from being a tree.",
              "It makes a cycle or a second parent, or changes a link that a reader may still follow.",
              "Let each store unlink, replace or insert one node, and leave the links of an unlinked node alone.");
      case "section" ->
          new CodeHelp(
              "A critical section is missing, unbalanced or of the wrong kind.",
              "Reads need a read section or the lock, updates need the lock, and a reader must not wait.",
              "Open the section before the access, and close it on every path.");
      case "undefined" ->
          new CodeHelp(
              "A reference is used while it has no usable value.",
              "On some path it was never assigned.",
              "Give it a value on every path to this use.");
      case "annotation" ->
          new CodeHelp(
              "An annotation does not hold.",
              "The types at this place do not give what it claims.",
              "Correct the annotation or the code; --derivation shows the types.");
      case "ordering" ->
          new CodeHelp(
              "A node is published by a store that is not a release.",
              "A reader could see the node before it sees its contents.",
              "Publish it with rcu_assign_pointer() or an _rcu list primitive.");
      case "count" ->
          new CodeHelp(
              "A reference count is misused.",
              "A reference is taken when the count may be zero, or dropped by a thread that has none.",
              "Take a reference only with a test for zero, and drop each one once.");
      case "unproved" ->
          new CodeHelp(
              "The program is well typed, yet an obligation fails.",
              "The theory does not support a step that the type checker accepts.",
              "See the obligation with --explain, or use a built-in theory with nothing dropped.");
      case "unsupported" ->
          new CodeHelp(
              "The code uses something that is not modelled.",
              "Nothing is claimed about the structure that it touches.",
              "Review that structure by other means, or rewrite the construct that the message names.");
      case "assumption" ->
          new CodeHelp(
              "A verdict rests on an assumption.",
              "vcgen does not check it.",
              "Check that every caller keeps it; --together checks callers in other files.");
      case "expectation" ->
          new CodeHelp(
              "A file does not meet the expectation in its comments.",
              "An error is missing or extra, or the verdict differs.",
              "Correct the file or its comments.");
      case "syntax" ->
          new CodeHelp(
              "The file cannot be parsed.", "It is not judged.", "Correct the text at this place.");
      case "declaration" ->
          new CodeHelp(
              "A name or type is missing, repeated or misused.",
              "As a warning, it marks a function that is never checked.",
              "Correct the name or its declaration.");
      case "limit" ->
          new CodeHelp(
              "The file is past a limit of vcgen.",
              "It is not judged.",
              "Split the function or the file.");
      case "input" ->
          new CodeHelp(
              "A file or theory cannot be used.",
              "It is not judged.",
              "Check the name and the permissions.");
      case "undecided" ->
          new CodeHelp(
              "The solver reached a limit.",
              "The step is neither proved nor refuted.",
              "Raise the limit that the message names.");
      case "vacuous" ->
          new CodeHelp(
              "A step can never be taken.",
              "Its proof shows nothing. This does not change the verdict.",
              "Remove the dead code, or correct the test before it.");
      case "internal" ->
          new CodeHelp(
              "vcgen failed.", "Nothing is known about the file.", "Report it, with the file.");
      default ->
          new CodeHelp("A remark on the program.", "Its kind is " + code + ".", "See its message.");
    };
  }
}
