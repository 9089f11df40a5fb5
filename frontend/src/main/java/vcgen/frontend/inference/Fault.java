package vcgen.frontend.inference;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.program.Site;
import vcgen.frontend.source.Code;
import vcgen.frontend.source.Diagnostic;

/** The ways in which a premise fails: the code, the message and the advice. */
enum Fault {
  MAY_BE_NULL(Code.NULL_DEREFERENCE, "`%s` may be null here", "test `%s` against null first"),
  MAY_BE_NULL_FOR_READER(
      Code.NULL_DEREFERENCE,
      "`%s` may be null here",
      "load the field into a variable once, then test and use that variable; a writer can change a field between two loads"),
  IS_NULL(Code.NULL_DEREFERENCE, "`%s` is null here", "give `%s` a node before it is used"),
  NO_VALUE(
      Code.UNDEFINED,
      "`%s` may have no value here",
      "assign `%s` on every way to this place, in this thread"),
  ANNOTATED_UNDEF(
      Code.UNDEFINED,
      "`%s` is used after an annotation made it `undef`",
      "take `%s` out of the annotation"),
  AFTER_SECTION(
      Code.USE_AFTER_FREE,
      "`%s` is used after its section has ended, when another thread may have freed its node",
      "finish with `%s` inside the section, and keep only scalars from it"),
  AFTER_FREE(
      Code.USE_AFTER_FREE,
      "`%s` is used after its node was freed",
      "read what you need from `%s` before the free"),
  AFTER_RETIRE(
      Code.USE_AFTER_FREE,
      "`%s` is used after its node was handed to `FreeRcu`, which may have freed it",
      "read what you need from `%s` before `FreeRcu`"),
  FREED_TWICE(Code.DOUBLE_FREE, "`%s` is freed a second time", "free each node once on every path"),
  STALE_FIELD(
      Code.USE_AFTER_FREE,
      "`%s` is out of the structure, so its field `%s` may point to a freed node",
      "load the field while `%s` is still linked, and use it inside that section"),
  STALE_FRESH(
      Code.USE_AFTER_FREE,
      "`%s` pointed into the structure when an earlier section ended, so it can only be freed",
      "set the reference fields of `%s` to null before that section ends, or only in the section that publishes it"),
  NO_GRACE_PERIOD(
      Code.EARLY_FREE,
      "`%s` is freed with no grace period since it was unlinked, so a reader may still hold it",
      "put `Sync;` between the unlink and `Free(%s)`, or use `FreeRcu`"),
  STILL_LINKED(
      Code.EARLY_FREE,
      "`%s` is freed while it may still be in the structure",
      "unlink `%s` first, then wait with `Sync;`, then free it"),
  NEVER_FREED(Code.LEAK, "`%s` is unlinked and never freed", "free `%s` on this path too"),
  NEVER_PUBLISHED(
      Code.LEAK,
      "`%s` is allocated, and neither linked nor freed",
      "link or free `%s` on this path too"),
  OVERWRITTEN(
      Code.LEAK,
      "the last name of the %2$s node `%1$s` is lost here, so it can never be freed",
      "free the node before `%s` gets a new value"),
  LOST_IN_LOOP(
      Code.LEAK,
      "`%s` is never freed: the loop here goes on, and nothing uses the node again",
      "free `%s` once the thread is done with it"),
  UNNAMED(
      Code.LEAK,
      "this store takes `%s` out of the structure, and no variable holds it, so it can never be freed",
      "load `%s` into a variable first, then free it after a grace period; or make sure that it is null"),
  LOSES_SUBTREE(
      Code.LEAK,
      "unlinking `%s` loses `%s`, which may not be null",
      "make sure that `%2$s` is null first; detaching a whole subtree in one store is out of scope, so remove its nodes one at a time"),
  SKIPS_NODES(
      Code.LEAK,
      "this store unlinks `%s` and the nodes between it and `%s` at once",
      "detaching several nodes in one store is out of scope; unlink them one at a time"),
  NOT_COPIED(
      Code.LEAK,
      "`%s` takes the place of `%s` without its field `%s`, so the nodes below that are lost",
      "set `%1$s.%3$s` before the store: to `%2$s.%3$s` to replace `%2$s`, or to `%2$s` to go in front of it"),
  CYCLE(
      Code.SHAPE,
      "this store makes `%s` reachable from itself",
      "the structure must stay a tree; back pointers are out of scope"),
  SECOND_PARENT(
      Code.SHAPE,
      "this store may give `%s` a second parent",
      "the structure must stay a tree; to move `%s`, publish a copy and unlink the original"),
  MOVED_CHILD(
      Code.SHAPE,
      "`%s` takes the place of `%s` but holds `%s` in another field",
      "a replacement must keep each child in the same field"),
  RELINKED(
      Code.SHAPE,
      "`%s` has been unlinked, and cannot be linked again while readers may be on it",
      "publish a fresh copy of `%s` instead"),
  WRITES_UNLINKED(
      Code.SHAPE,
      "`%s` has been unlinked, and the rules allow no store to its reference fields after that",
      "leave out this store; until a grace period has passed, readers may still follow that field"),
  FRESH_TO_FRESH(
      Code.SHAPE,
      "`%s` is not published yet, so another fresh node cannot point to it",
      "publishing several nodes in one store is out of scope; publish them one at a time"),
  FRESH_PARENT(
      Code.SHAPE,
      "`%s` is unlinked while the fresh node `%s` points to it",
      "publish `%2$s` first, or set its fields after this store"),
  OUTSIDE_SECTION(
      Code.SECTION,
      "`%s` is used outside any section",
      "put this between `ReadBegin;` and `ReadEnd;`, or `WriteBegin;` and `WriteEnd;`"),
  READER_WRITES(
      Code.SECTION,
      "`%s` is changed without the lock",
      "make the change between `WriteBegin;` and `WriteEnd;`"),
  READER_LINKS(
      Code.SECTION,
      "a fresh node is pointed at `%s` without the lock",
      "set its reference fields between `WriteBegin;` and `WriteEnd;`"),
  NESTED(
      Code.SECTION,
      "`%s` comes inside a %s section, and sections do not nest",
      "end the %2$s section first"),
  UNMATCHED_END(
      Code.SECTION,
      "`%s` comes where no %s section is open",
      "begin the %2$s section on every way to this place"),
  EXIT_INSIDE(
      Code.SECTION, "the function ends inside its %s section", "put `%2$s;` on this way out too"),
  FORK_INSIDE(
      Code.SECTION,
      "a parallel composition starts inside a %s section",
      "end the section first, and give each branch its own"),
  WAITS_FOR_ITSELF(
      Code.SECTION,
      "this grace period is inside a read section, so the thread waits for itself",
      "wait after `ReadEnd;`"),
  INSIDE_SYNC(
      Code.SECTION,
      "a statement comes between `SyncStart` and `SyncStop`",
      "write the two together, or write `Sync;`"),
  UNMATCHED_START(
      Code.SECTION, "the function ends after `SyncStart`, with no `SyncStop`", "write `Sync;`"),
  UNMATCHED_STOP(Code.SECTION, "`SyncStop` comes with no `SyncStart`", "write `Sync;`"),
  NEEDS_DEFERRED(
      Code.SECTION,
      "%s, which the chosen theory does not admit",
      "use the `deferred` theory, or one that extends it"),
  WRONG_TYPE(
      Code.ANNOTATION,
      "`%s` does not have this type here; what is known is `%s`",
      "correct the annotation, or leave `%s` out of it");

  private final Code code;
  private final String message;
  private final String help;

  Fault(Code code, String message, String help) {
    this.code = code;
    this.message = message;
    this.help = help;
  }

  Diagnostic at(Site site, Rule rule, List<Diagnostic.Related> related, Object... names) {
    return new Diagnostic(
        Diagnostic.Severity.ERROR,
        code,
        site.span(),
        String.format(Locale.ROOT, message, names),
        Stream.concat(related.stream(), site.callChain().stream()).toList(),
        rule.label(),
        String.format(Locale.ROOT, help, names));
  }
}
