package vcgen.frontend.inference;

import static vcgen.frontend.inference.Wording.CALL_RCU;
import static vcgen.frontend.inference.Wording.DOT;
import static vcgen.frontend.inference.Wording.LOCKED;
import static vcgen.frontend.inference.Wording.NULL;
import static vcgen.frontend.inference.Wording.READING;
import static vcgen.frontend.inference.Wording.RETIRE;
import static vcgen.frontend.inference.Wording.SAFE_LOOP;
import static vcgen.frontend.inference.Wording.SYNC;
import static vcgen.frontend.inference.Wording.TRY_GET;

import java.util.List;
import java.util.stream.Stream;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.program.Language;
import vcgen.frontend.program.Program;
import vcgen.frontend.program.Site;
import vcgen.frontend.source.Code;
import vcgen.frontend.source.Diagnostic;

/** The ways in which a premise fails: the code, the message and the advice, as {@link Wording}. */
enum Fault {
  MAY_BE_NULL(
      Code.NULL_DEREFERENCE,
      "`%s` may be " + NULL + " here",
      "test `%s` against " + NULL + " first"),
  MAY_BE_NULL_FOR_READER(
      Code.NULL_DEREFERENCE,
      "`%s` may be " + NULL + " here",
      "load the field into a variable once, then test and use that variable; a writer can change a"
          + " field between two loads"),
  IS_NULL(
      Code.NULL_DEREFERENCE,
      "`%s` is " + NULL + " here",
      "give `%s` a node on every way to this place, or test it first"),
  NO_VALUE(
      Code.UNDEFINED,
      "`%s` may have no value here",
      "assign `%s` on every way to this place{, in this thread|}"),
  ANNOTATED_UNDEF(
      Code.UNDEFINED,
      "`%s` is used after an annotation made it `undef`",
      "take `%s` out of the annotation"),
  AFTER_SECTION(
      Code.USE_AFTER_FREE,
      "`%s` is used after its section has ended, when another thread may have freed its node",
      "finish with `%s` before the section ends, or look it up again in a new one"),
  AFTER_SECTION_UNCOUNTED(
      Code.USE_AFTER_FREE,
      "`%s` is used after its section has ended, and the thread may have no reference to it",
      "take a reference to `%s` before the section ends, and go on only if that succeeds"),
  AFTER_FREE(
      Code.USE_AFTER_FREE,
      "`%s` is used after its node was freed",
      "read what you need from `%s` before the free" + SAFE_LOOP),
  AFTER_RETIRE(
      Code.USE_AFTER_FREE,
      "`%s` is used after its node was handed {to `FreeRcu`|over to be freed}, {which may have"
          + " freed it|and the grace period may be over}",
      "read what you need from `%s` before {`FreeRcu`|that call}" + SAFE_LOOP),
  AFTER_CALL_RCU(
      Code.USE_AFTER_FREE,
      "`%s` is used after its node was handed to " + CALL_RCU + ", whose callback may have run",
      "read what you need from `%s` before " + CALL_RCU + SAFE_LOOP),
  FREED_TWICE(Code.DOUBLE_FREE, "`%s` is freed a second time", "free each node once on every path"),
  STALE_FIELD(
      Code.USE_AFTER_FREE,
      "`%s` is out of the structure, so its field `%s` may point to a freed node",
      "load the field while `%s` is still linked, and use it inside that section"),
  STALE_FRESH(
      Code.USE_AFTER_FREE,
      "`%s` pointed into the structure when an earlier section ended, so it can only be freed",
      "set the reference fields of `%s` to null before that section ends, or only in the section"
          + " that publishes it"),
  NO_GRACE_PERIOD(
      Code.EARLY_FREE,
      "`%s` is freed with no grace period since it was unlinked, so a reader may still hold it",
      "put " + SYNC + " between the unlink and {`Free(%s)`|the free}, or use " + RETIRE),
  STILL_LINKED(
      Code.EARLY_FREE,
      "`%s` is freed while it may still be in the structure",
      "free `%s` only on a path that has unlinked it and then waited with "
          + SYNC
          + ", or that never linked it"),
  RETIRED_WHILE_LINKED(
      Code.EARLY_FREE,
      "`%s` is handed over to be freed while it may still be in the structure",
      "unlink `%s` before this, on every path"),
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
      "this store takes `%s` out of the structure, and no variable holds it, so it can never be"
          + " freed",
      "load `%s` into a variable first, then free it after a grace period; or make sure that it is "
          + NULL),
  LOSES_SUBTREE(
      Code.LEAK,
      "unlinking `%s` loses `%s`, which may not be " + NULL,
      "make sure that `%2$s` is "
          + NULL
          + " first, or free all that hangs from it too, after the grace period"),
  SKIPS_NODES(
      Code.LEAK,
      "this store unlinks `%s` and the nodes between it and `%s` at once",
      "to unlink one node, store to the node just before it; to unlink several, free each after the"
          + " grace period"),
  NOT_COPIED(
      Code.LEAK,
      "`%s` takes the place of `%s` without its field `%s`, so the nodes below that are lost",
      "set `%1$s.%3$s` before the store: to `%2$s.%3$s` to replace `%2$s`, or to `%2$s` to go in"
          + " front of it; or store only where the field is null"),
  NEW_NOT_COPIED(
      Code.LEAK,
      "`%s` takes the place of `%s` without its field `%s`, so the nodes below that are lost",
      "put the new node in a variable, and set its field `%3$s` before the store"),
  CYCLE(
      Code.SHAPE,
      "this store makes `%s` reachable from itself",
      "no node may point to one above it, not even between two stores; to reorder nodes, publish"
          + " copies of them in one store"),
  SECOND_PARENT(
      Code.SHAPE,
      "this store may give `%s` a second parent",
      "a node may hang from one field only; to move `%s`, publish a copy and unlink the original"),
  MOVED_CHILD(
      Code.SHAPE,
      "`%s` takes the place of `%s` but holds `%s` in another field",
      "keep each child in the same field, or use the `forest` theory"),
  RELINKED(
      Code.SHAPE,
      "`%s` has been unlinked, and cannot be linked again while readers may be on it",
      "wait with " + SYNC + " before `%s` is linked again, or publish a fresh copy of it"),
  WRITES_UNLINKED(
      Code.SHAPE,
      "a link of `%s` is changed after it was unlinked, while a reader may still follow that link",
      "leave the link as it is{|, as `list_del_rcu()` does|, as `cds_list_del_rcu()` does}, or wait"
          + " with "
          + SYNC
          + " first; to gather unlinked nodes, use a field that no reader follows"),
  REUSED(
      Code.SHAPE,
      "`%s` is used again after its grace period, which the rules for one tree do not allow",
      "free `%s` and publish a fresh node, or use the `forest` theory"),
  FRESH_TO_FRESH(
      Code.SHAPE,
      "`%s` is not published yet, so another fresh node cannot point to it",
      "publish them one at a time, or use the `forest` theory"),
  FRESH_PARENT(
      Code.SHAPE,
      "`%s` is unlinked while the fresh node `%s` points to it",
      "publish `%2$s` first, or set its fields after this store"),
  OUTSIDE_SECTION(
      Code.SECTION, "`%s` is used outside any section", "put this " + READING + ", or " + LOCKED),
  UPDATE_OUTSIDE_SECTION(
      Code.SECTION, "`%s` is used outside any section", "make the change " + LOCKED),
  READER_WRITES(Code.SECTION, "`%s` is changed without the lock", "make the change " + LOCKED),
  READER_LINKS(
      Code.SECTION,
      "a fresh node is pointed at `%s` without the lock",
      "set its reference fields " + LOCKED),
  NESTED(
      Code.SECTION,
      "`%s` comes inside a %s section, which the rules for one tree do not allow",
      "end the %2$s section first, or use the `forest` theory"),
  UNMATCHED_END(
      Code.SECTION,
      "`%s` comes where no %s section is open",
      "begin the %2$s section on every way to this place"),
  OTHER_END(
      Code.SECTION,
      "`%s` comes where no %s section is open",
      "the section that is open here ends with `%3$s;`"),
  NOT_HELD(
      Code.SECTION,
      "`%s` releases a lock that the thread may not hold",
      "take that lock on every way to this place"),
  OTHER_LOCK_HELD(
      Code.SECTION,
      "`%s` releases a lock that the thread may not hold",
      "release the lock that was taken: the thread holds %2$s"),
  EXIT_INSIDE(
      Code.SECTION, "the function ends inside its %s section", "put `%2$s;` on this way out too"),
  EXIT_LOCKED(
      Code.SECTION,
      "the function ends with %s held",
      "{put `%2$s;`|release it} on this way out too"),
  FORK_INSIDE(
      Code.SECTION,
      "a parallel composition starts inside a %s section",
      "end the section first, and give each branch its own"),
  WAITS_FOR_ITSELF(
      Code.SECTION,
      "this grace period is inside a read section{| or under a spinlock|}, so the thread waits for"
          + " itself",
      "wait after {the outermost `ReadEnd;`|the last unlock|the outermost `rcu_read_unlock()`}{|,"
          + " or use `kfree_rcu()` or `call_rcu()`|, or use `call_rcu()`}"),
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
  NEEDS_THEORY(
      Code.SECTION,
      "`%s` is not admitted by the chosen theory",
      "use the `%2$s` theory, or one that extends it"),
  UNPROTECTED(
      Code.SECTION,
      "`%s` was loaded outside any section that protects it, so another thread may have freed its"
          + " node",
      "load and use `%s` " + READING + ", or under the lock that its updates hold"),
  DANGLING(
      Code.USE_AFTER_FREE,
      "`%s` was loaded from a node that is out of the structure, so it may point to a freed node",
      "load `%s` while that node is still linked, and use it inside that section; a node that stays"
          + " in the structure must not be freed"),
  UNKNOWN_POINTER(
      Code.UNDEFINED,
      "`%s` is not known to point to a node here",
      "give `%s` a node before it is used"),
  CUT_OFF(
      Code.USE_AFTER_FREE,
      "`%s` may be part of a subtree that has been taken out of the structure",
      "reach `%s` from the top of that subtree"),
  AFTER_HANDOVER(
      Code.USE_AFTER_FREE,
      "`%s` is used after it was handed over, and its new owner may have freed it",
      "read what you need from `%s` first"),
  AFTER_PUT(
      Code.USE_AFTER_FREE,
      "`%s` is used after the thread's last put, so another thread may have freed it",
      "finish with `%s` before the put"),
  GIVEN_TOO_SOON(
      Code.EARLY_FREE,
      "`%s` goes back to its owner with no grace period since it was unlinked, so a reader may"
          + " still hold it",
      "put " + SYNC + " after the unlink"),
  LAST_PUT_FREES(
      Code.EARLY_FREE,
      "the last put frees `%s` with no grace period, so a reader may still hold it",
      "use {`FreeRcu(%s)`|`kfree_rcu()` or `call_rcu()`|`call_rcu()`}, or wait with "
          + SYNC
          + " before the free"),
  LAST_PUT_LEAKS(
      Code.LEAK,
      "the last reference to `%s` may be dropped, and then it is never freed",
      "test the result of the put, and free `%s` if that was the last reference"),
  LOSES_PART(
      Code.LEAK,
      "the last way to `%s` is lost here, so it can never be freed",
      "free `%s` first, or keep it in a variable"),
  RETIRES_WITHOUT_PART(
      Code.LEAK,
      "the last way to `%s` is lost here, so it can never be freed",
      "retire `%s` too, or free both in a callback of " + CALL_RCU),
  UNSET_FIELD(
      Code.UNDEFINED,
      "`%s` is published while its field `%s` may hold anything",
      "set `%1$s" + DOT + "%2$s` before the store"),
  NOT_LINKED(
      Code.SHAPE,
      "`%s` is not linked here, so no field holds it",
      "unlink `%s` once, while it is in the structure"),
  LINKS_UNGUARDED(
      Code.SECTION,
      "`%s` is linked here, but was not loaded under the structure's lock",
      "load `%s` again after taking the lock"),
  UNLINKS_UNGUARDED(
      Code.SECTION,
      "`%s` is unlinked, but was not found under the structure's lock, so another thread may unlink"
          + " it too",
      "take the lock first, and look `%s` up under it"),
  WRONG_LOCK(
      Code.SECTION,
      "`%s` is updated without the lock that guards it",
      "hold %2$s, from before the node is looked up"),
  LOCKED_TWICE(
      Code.SECTION,
      "`%s` takes a lock that the thread may hold already",
      "take the lock once: release it first, or leave it to the code that holds it"),
  ROOT_LOCKED_TWICE(
      Code.SECTION,
      "`%s` takes a lock that the thread may hold already",
      "two roots may be the same one; compare them, and take the second lock only if they differ"),
  NOT_A_ROOT(
      Code.SECTION,
      "`%s` is not known to be a root, and only a root has a lock of its own",
      "lock the root that `%s` hangs from"),
  NEVER_LEAVES(
      Code.SECTION,
      "read sections nest ever more deeply here",
      "end each read section on every way round the loop"),
  SLEEPS_IN_SECTION(
      Code.SECTION,
      "`%s` may sleep, and is called inside a read section or under a spinlock",
      "make the call before the section begins, or use a form that cannot sleep"),
  PLAIN_PUBLISH(
      Code.ORDERING,
      "`%s` is published by a store that is not a release, so a reader may see it before it is"
          + " initialised",
      "publish it with `rcu_assign_pointer()`, or the `_rcu` form of the list operation"),
  PLAIN_LOAD(
      Code.ORDERING,
      "a reader loads `%s` with no marking, and a writer can change it",
      "load it with `rcu_dereference()`, or the `_rcu` form of the list operation"),
  GET_AT_ZERO(
      Code.COUNT,
      "a reference to `%s` is taken when its count may be zero",
      "use {`TryGet(%s)`|`refcount_inc_not_zero()` or"
          + " `kref_get_unless_zero()`|`urcu_ref_get_unless_zero()`}, and treat a failure as not"
          + " found"),
  PUT_TOO_MANY(
      Code.COUNT,
      "this is a put too many: the thread has no reference to `%s`",
      "put `%s` once for each reference taken, and drop the container's only after the unlink"),
  PUT_TOO_SOON(
      Code.COUNT,
      "the container's reference to `%s` is dropped before a grace period, so a reader may take one"
          + " at zero",
      "put " + SYNC + " before the put, or let readers use " + TRY_GET),
  NEVER_PUT(Code.COUNT, "a reference to `%s` is never put", "put `%s` on this path too"),
  CONTAINER_NEVER_PUTS(
      Code.COUNT,
      "`%s` is unlinked, and the container's reference to it is never put",
      "put `%s` on this path too, and free it if that was the last reference"),
  LEFT_AT_ZERO(
      Code.COUNT,
      "the count of `%s` has reached zero, and it is left in the structure",
      "unlink `%s` after the last put"),
  LAST_PUT_UNLOCKED(
      Code.COUNT,
      "the last reference to `%s` may be dropped here without the lock, under which other code"
          + " takes references unchecked",
      "drop it under the lock, or take every reference with " + TRY_GET),
  UNLINKED_IN_USE(
      Code.COUNT,
      "`%s` is unlinked while it may have references, and the container has none of its own",
      "unlink `%s` only after the put that drops its last reference"),
  LINKED_AT_ZERO(
      Code.COUNT, "`%s` is linked when its count is zero", "publish a fresh node instead"),
  FREED_IN_USE(
      Code.COUNT,
      "`%s` is freed while there may be references to it",
      "put `%s`, and free it only if that was the last reference"),
  PART_IN_USE(
      Code.COUNT,
      "`%s` is taken from a counted node while there may be references to that node",
      "release the parts only after the last put"),
  LENT_UNPUBLISHED(
      Code.UNSUPPORTED,
      "a second reference to `%s` is handed over before the node is published",
      "publish `%s` first"),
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

  Diagnostic at(
      Program program, Site site, Rule rule, List<Diagnostic.Related> related, Object... names) {
    Language language = program.language();
    Stream<Diagnostic.Related> notes =
        related.stream()
            .map(
                note ->
                    new Diagnostic.Related(
                        note.span(), Wording.withoutKeyword(note.message(), language)));
    return new Diagnostic(
        severity(),
        code,
        site.span(),
        Wording.format(message, language, names),
        Stream.concat(notes, site.callChain().stream()).toList(),
        rule.label(),
        Wording.format(help, language, names));
  }

  private Diagnostic.Severity severity() {
    return switch (this) {
      case PLAIN_LOAD -> Diagnostic.Severity.WARNING;
      default -> Diagnostic.Severity.ERROR;
    };
  }
}
