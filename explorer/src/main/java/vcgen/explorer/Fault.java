package vcgen.explorer;

import vcgen.frontend.program.Var;
import vcgen.frontend.source.Code;

/** Ends a run. In its message, {@code %s} stands for the node. */
final class Fault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  final Code code;
  final String template;
  final int node;

  /** Whether the message is a sentence by itself, and not what a thread does. */
  final boolean whole;

  private Fault(Code code, String template, int node, boolean whole) {
    super(template, null, false, false);
    this.code = code;
    this.template = template;
    this.node = node;
    this.whole = whole;
  }

  Fault(Code code, String template, int node) {
    this(code, template, node, false);
  }

  Fault(Code code, String template) {
    this(code, template, Node.NULL);
  }

  static Fault saying(Code code, String sentence) {
    return new Fault(code, literal(sentence), Node.NULL, true);
  }

  /** A user's text as part of a template. A temporary may be named {@code find(k % 2)}. */
  static String literal(String text) {
    return text.replace("%", "%%");
  }

  static String quoted(Var variable) {
    return "`" + literal(variable.name()) + "`";
  }
}
