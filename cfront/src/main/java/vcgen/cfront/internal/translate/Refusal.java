package vcgen.cfront.internal.translate;

import java.util.Locale;
import vcgen.cfront.CStructure;
import vcgen.frontend.program.Action;
import vcgen.frontend.source.Code;
import vcgen.frontend.source.Span;

/** Each kind of code that is not modelled, with its label and message. */
enum Refusal {
  OBSCURE("construct", "%s is not understood"),
  UNDECLARED("undeclared", "`%s` is not declared, so it may be a macro that does anything"),
  UNMODELLED("%s", "`%2$s` is not modelled"),
  FLAVOURS("flavour", "the functions that use the structure use two flavours of RCU"),
  KEPT("kept", "a pointer to the node `%s` is stored in untracked memory"),
  KEPT_BY("%s", "`%2$s` may keep a pointer to the node `%3$s`"),
  FROM_MEMBER("%s", "a node is reached from its member `%2$s`, which untracked code has kept"),
  STRANGER("kept", "the node `%s` comes from untracked memory, and %s"),
  UNKNOWN_LIST("unknown-head", "a node is taken from a list whose head is not known"),
  WHICH_HEAD("unknown-head", "it is not known whether this is the head that the walk started from"),
  HEAD_ESCAPES("head-escapes", "the address of `%s` leaves the file's sight"),
  HEAD_COPIED("head-copied", "`%s` is copied or overwritten as plain memory"),
  ARITHMETIC("pointer-arithmetic", "this computes with the address of a node"),
  CAST("cast", "the node `%s` is used as another type"),
  BACK_LINK(
      "back-link", "`%s` is used outside the list primitives; only forward links are modelled"),
  ELEMENT_FREED("link-array", "this frees a pointer from an array that readers may still use"),
  UNSHARED("kept", "this may free what `%s` points at, while a reader is on that node"),
  RAW_STORE("raw-store", "a list's link is stored to outside the list primitives"),
  HEAD_AS_ENTRY("list-operation", "a list's head is used as an entry"),
  TWO_CONTAINERS("two-containers", "the node `%s` is also put on a list by its member `%s`"),
  SHARED("two-containers", "the counted node `%s` may be behind several pointers at once"),
  BACK_POINTER(
      "unknown-head",
      "`%s` is reached through a pointer in a node, so it is not known whether that node hangs from"
          + " it"),
  KEYS(
      "keys",
      "`%s` removes a node by the key of another, so its safety depends on which node has that"
          + " key"),
  PRIVATE_LIST("private-list", "an entry is removed from the middle of a private list"),
  RECHECKED("rechecked", "the node `%s` is unlinked after a test of whether it still is linked"),
  UNION("union", "the member `%s` of a node is in a union"),
  NOT_A_NODE("not-a-node", "the link `%s` is given something that is not a node"),
  SENTINEL("static-nodes", "`%s` holds both a static node and null"),
  ASSEMBLY("assembly", "assembly is given a pointer to a node or head"),
  RECURSION("recursion", "`%s` is recursive"),
  VARIADIC("variadic", "a node is among the variable arguments of `%s`"),
  INDIRECT("function-pointer", "this call through a pointer may reach `%s`"),
  CALLBACK("function-pointer", "the callback is not a function whose body is known"),
  COVERS("bulk-copy", "it is not known which links of `%s` this covers"),
  COUNT("count", "the count of `%s` is %s"),
  CROSSES(
      "open-section",
      "`%s` is called, or returns, with a lock or read section that it does not balance"),
  LOCK_OBJECT(
      "lock-identity",
      "it is not known whether the lock `%s` that is held is the one of this head"),
  THREAD_LOCAL("thread-local", "each thread has its own `%s`"),
  INVARIANT("invariant", "whether there is a node here depends on a counter, which is not tracked"),
  OUTSIDE(
      "outside-lifetime",
      "other code allocates and frees these nodes, by rules that are not known; without them, %s"),
  NESTING("size", "locks, sections or threads are nested without bound"),
  SIZE("size", "with calls inlined, `%s` has too many paths");

  private final String kind;
  private final String template;

  Refusal(String kind, String template) {
    this.kind = kind;
    this.template = template;
  }

  /** For code that is only a reason if the checker cannot show that no run gets there. */
  Action.Trap trap(Span span) {
    CStructure.Reason reason = at(span);
    return new Action.Trap(Code.UNSUPPORTED, reason.message() + " (" + reason.kind() + ")", null);
  }

  CStructure.Reason at(Span span, Object... arguments) {
    return new CStructure.Reason(
        String.format(Locale.ROOT, kind, arguments),
        String.format(Locale.ROOT, template, arguments),
        span);
  }
}
