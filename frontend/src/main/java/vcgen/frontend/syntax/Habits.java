package vcgen.frontend.syntax;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The spelling in this language of what people write out of habit from C. */
public final class Habits {
  private Habits() {}

  /** What to write instead of a word or symbol, if it is a known habit. */
  public static @Nullable String advice(String text) {
    return switch (text) {
      case "->" -> "write `.` for a field, as in `cur.next`";
      case "*", "&" ->
          "a variable of struct type is already a reference: write `Node x` and `x.next`, with no `*` or `&`";
      case "struct" -> "name a struct without `struct`, as in `Node next;`";
      case "typedef" ->
          "write `struct Node { int key; Node next; }`, which declares the type `Node`";
      case "#" ->
          "there is no preprocessor: remove this line, or if this is C, end the file's name in `.c`";
      case "$" -> "remove the `$...$` line, or write it as `assert { x: TYPE }`";
      case "[" -> "only roots come in arrays, as in `Bucket<rcuRoot> table[];`";
      case "?" -> "there is no `?:` operator: use `if` and `else`";
      case "\"", "'" -> "there are no strings or characters: use `int`";
      case "goto" -> "there is no `goto`: use `break`, `return` or a helper function";
      case "switch" -> "there is no `switch`: use `if` and `else`";
      case "static", "const", "inline", "volatile", "extern", "__rcu" -> "remove `" + text + "`";
      case "unsigned", "long", "short", "char", "size_t", "u32", "u64", "uint32_t", "uint64_t" ->
          "write `int`";
      case "boolean", "_Bool" -> "write `bool`";
      case "NULL", "nullptr", "nil" -> "write `null`";
      case "TRUE", "FALSE", "True", "False" -> "write `" + text.toLowerCase(Locale.ROOT) + "`";
      case "rcu_read_lock" -> "write `ReadBegin;`";
      case "rcu_read_unlock" -> "write `ReadEnd;`";
      case "spin_lock", "mutex_lock", "pthread_mutex_lock" ->
          "write `WriteBegin;`, or `WriteBegin(name);` for a `Lock name;`";
      case "spin_unlock", "mutex_unlock", "pthread_mutex_unlock" ->
          "write `WriteEnd;`, or `WriteEnd(name);` for a `Lock name;`";
      case "synchronize_rcu" -> "write `Sync;`";
      case "free", "kfree", "delete" -> "write `Free(x);`";
      case "kfree_rcu" -> "write `FreeRcu(x);`";
      case "call_rcu" -> "write `CallRcu(x, f);`, or `FreeRcu(x);` if `f` only frees";
      case "list_del_rcu", "hlist_del_rcu", "cds_list_del_rcu" -> "write `Unlink(x, next);`";
      case "spinlock_t", "mutex", "pthread_mutex_t", "Mutex" -> "declare a lock as `Lock name;`";
      case "refcount_t", "kref" ->
          "leave the count out: `Get`, `TryGet` and `Put` keep one for each node";
      case "refcount_inc", "kref_get" -> "write `Get(x);`";
      case "refcount_inc_not_zero", "kref_get_unless_zero" -> "write `TryGet(x)`";
      case "refcount_dec_and_test", "kref_put" -> "write `if (Put(x)) ...`";
      case "malloc", "calloc", "kmalloc", "kzalloc", "sizeof" -> "write `x = new;`";
      case "rcu_dereference", "rcu_dereference_protected", "READ_ONCE" ->
          "write a plain load, as in `x = p.next;`";
      case "rcu_assign_pointer", "RCU_INIT_POINTER", "WRITE_ONCE" ->
          "write a plain store, as in `p.next = x;`";
      default -> null;
    };
  }
}
