package vcgen.frontend.inference;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Actions;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Head;
import vcgen.frontend.program.Language;
import vcgen.frontend.program.Program;

/**
 * Puts a message in the language of its file. In a template, {@code {a|b}} is {@code a} for {@code
 * .rcu} and {@code b} for C, and {@code {a|b|c}} tells the kernel from liburcu too.
 */
final class Wording {
  static final String NULL = "{null|NULL}";
  static final String DOT = "{.|->}";
  static final String SYNC = "{`Sync;`|`synchronize_rcu()`}";
  static final String RETIRE = "{`FreeRcu`|`kfree_rcu()` or `call_rcu()`|`call_rcu()`}";
  static final String CALL_RCU = "{`CallRcu`|`call_rcu()`}";
  static final String READ_END = "{`ReadEnd;`|`rcu_read_unlock()`}";
  static final String READING = "between {`ReadBegin;`|`rcu_read_lock()`} and " + READ_END;
  static final String LOCKED = "{between `WriteBegin;` and `WriteEnd;`|under the structure's lock}";
  static final String SAFE_LOOP = "{|; in a loop over a list, use its `_safe` form}";
  static final String TRY_GET =
      "{`TryGet`|`refcount_inc_not_zero()` or"
          + " `kref_get_unless_zero()`|`urcu_ref_get_unless_zero()`}";

  /** The name of the temporary that holds the value of the keyword {@code new}. */
  static final String NEW = "new";

  private static final Pattern CHOICE = Pattern.compile("\\{([^{}]*\\|[^{}]*)}");

  private Wording() {}

  static String format(String template, Language language, Object... names) {
    String chosen =
        CHOICE
            .matcher(template)
            .replaceAll(
                choice -> {
                  String[] forms = choice.group(1).split("\\|", -1);
                  int index = language == Language.RCU ? 0 : language == Language.KERNEL ? 1 : 2;
                  return Matcher.quoteReplacement(forms[Math.min(index, forms.length - 1)]);
                });
    return withoutKeyword(String.format(Locale.ROOT, chosen, names), language);
  }

  /** In C, {@code new} is a name like any other. */
  static String withoutKeyword(String text, Language language) {
    return language == Language.RCU ? text.replace("`" + NEW + "`", "the new node") : text;
  }

  /** A field of a node as the user would write it. A C root is a variable, not a pointer to one. */
  static String member(Program program, String base, Field field) {
    if (program.language() == Language.RCU) {
      return base + "." + field.name();
    }
    for (Head head : program.heads()) {
      if (head.struct().equals(field.struct()) && head.name().equals(base)) {
        return field.name().isEmpty() || field.name().equals(base)
            ? base
            : base + "." + field.name();
      }
    }
    return base + "->" + field.name();
  }

  /** The action of an edge as the user wrote it. */
  static String action(Edge edge, Language language) {
    String text = edge.site().text();
    if (text != null && !text.isEmpty()) {
      return text;
    } else if (language == Language.RCU) {
      return Actions.show(edge.action());
    } else if (edge.action() instanceof Action.Lock lock) {
      return lock.takes() ? "lock" : "unlock";
    }
    return edge.action() == Action.Primitive.READ_END
        ? "rcu_read_unlock()"
        : Actions.show(edge.action());
  }
}
