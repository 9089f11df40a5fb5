package vcgen.cfront.internal.translate;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.program.Action;
import vcgen.frontend.source.Code;

/** The faults that only C has, so that the translation must state them for the checker. */
enum Misuse {
  LIST_END(
      Code.NULL_DEREFERENCE,
      "`%s` may use the end of the list, which is its head and not an entry",
      "after a walk that finds nothing the cursor is not null; keep the result in another variable,"
          + " and test for an empty list before taking its first entry"),
  NULL(Code.NULL_DEREFERENCE, "`%s` may follow a null pointer", "test it first"),
  ERROR_POINTER(
      Code.NULL_DEREFERENCE,
      "`%s` may use an error pointer as a node",
      "test it with `IS_ERR()` first"),
  UNSET(Code.UNDEFINED, "`%s` may use a pointer that has no value yet", null),
  UNSET_HEAD(
      Code.UNDEFINED,
      "`%s` is read before it is initialised",
      "allocate its object zeroed, or initialise it first"),
  STATIC_FREED(
      Code.EARLY_FREE,
      "`%s` may free the static node `%s`",
      "compare the pointer with its address first"),
  FOREIGN_FREED(
      Code.EARLY_FREE,
      "`%s` is freed by a reader, though this file never unlinks it",
      "leave that to the code that updates the structure"),
  INTERIOR_FREED(
      Code.SHAPE, "`%s` frees a pointer into the middle of a node", "free the node itself"),
  DANGLING(
      Code.USE_AFTER_FREE,
      "`%s` still leads to a node that has been freed",
      "unlink the node before freeing it"),
  LEFT_DANGLING(
      Code.EARLY_FREE,
      "a node was freed, but `%s` still leads to it",
      "unlink it first; or if the head is going away, say so with `/* vcgen: last */`"),
  OBJECT_LEAKS(
      Code.LEAK, "the object is freed while `%s` still holds a node", "free its nodes first"),
  UNGUARDED(Code.SECTION, "`%s` is updated without %s", "%3$s"),
  EXPOSED(
      Code.SECTION,
      "`%s` was loaded outside any section that protects it, so another thread may have freed its"
          + " node",
      "load and use it inside a read section or under the lock; or if the callers see to that,"
          + " write `/* vcgen: reader */` or `/* vcgen: holds %3$s */` before `%2$s`, and if no"
          + " other thread is left, `alone` or `last`"),
  RETURNED_LATE(
      Code.USE_AFTER_FREE,
      "`%s` is returned after its section has ended, when another thread may have freed its node",
      "let the caller hold the section, or take a reference; or if something else keeps the node"
          + " alive, write `/* vcgen: returns handle */` before `%2$s`"),
  HANDED_BACK(
      Code.EARLY_FREE,
      "`%s` goes back to its owner with no grace period since it was unlinked, so a reader may"
          + " still hold it",
      "call `synchronize_rcu()` before returning; or if the owner waits, write `/* vcgen: gives"
          + " %2$s unlinked */` before `%3$s`"),
  UNREGISTERED(
      Code.SECTION,
      "this thread starts a read section, but is not registered as a reader",
      "call `rcu_register_thread()` first"),
  CALLBACK_SLEEPS(
      Code.SECTION,
      "`%s` may sleep, which an RCU callback must not",
      "hand the work to a work queue"),
  NO_CLAUSE(
      Code.ANNOTATION,
      "nothing says that `%s` may %s",
      "if that is so, write `/* vcgen: %3$s */` before `%4$s`"),
  UNOWNED(
      Code.EARLY_FREE,
      "`%s` comes from the caller and is freed, though it may still be linked",
      "unlink it first; or if the caller hands it over unlinked, write `/* vcgen: takes %1$s */`"),
  CONTESTED(
      Code.DOUBLE_FREE,
      "`%s` comes from the caller, but %s",
      "if no one else removes it, write `/* vcgen: removes %1$s */`"),
  NEVER_PUT(
      Code.COUNT,
      "a reference to `%s` is never put",
      "put it before returning; or if it is taken for the caller, write `/* vcgen: gets %1$s */`"
          + " before `%2$s`"),
  PINNED_PUT(
      Code.COUNT,
      "`%s` drops a reference that the caller only lends",
      "if the caller hands it over, write `puts` for `pins`");

  private final Code code;
  private final String message;
  private final @Nullable String help;

  Misuse(Code code, String message, @Nullable String help) {
    this.code = code;
    this.message = message;
    this.help = help;
  }

  Action.Trap trap(Object... arguments) {
    return new Action.Trap(
        code,
        String.format(Locale.ROOT, message, arguments),
        help == null ? null : String.format(Locale.ROOT, help, arguments));
  }
}
