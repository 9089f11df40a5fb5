package vcgen.explorer;

import vcgen.frontend.source.Code;

/** Ends a run. In its message, {@code %s} stands for the node. */
final class Fault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  final Code code;
  final String template;
  final int node;

  Fault(Code code, String template, int node) {
    super(template, null, false, false);
    this.code = code;
    this.template = template;
    this.node = node;
  }

  Fault(Code code, String message) {
    this(code, message, Node.NULL);
  }
}
