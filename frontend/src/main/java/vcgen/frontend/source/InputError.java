package vcgen.frontend.source;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Each way in which a file can be unfit to check, with its message and what to do about it. */
public enum InputError {
  NOT_TEXT(Code.SYNTAX, "this is not a text file: it holds a NUL character", "save it as UTF-8"),
  CHARACTER(Code.SYNTAX, "unexpected character %s", null),
  OPEN_COMMENT(Code.SYNTAX, "this comment is never closed", "end it with `*/`"),
  EXPECTED(Code.SYNTAX, "expected %s, found %s", null),
  MISSING(Code.SYNTAX, "expected %s after %s", null),
  NO_EFFECT(Code.SYNTAX, "`%s` is not a statement", "assign with `=`, or call a function"),
  NOT_ASSIGNABLE(Code.SYNTAX, "`%s` cannot be assigned: it is not a variable or a field", null),
  UNKNOWN_KIND(
      Code.SYNTAX,
      "`%s` is not an RCU type",
      "the types are rcuItr, rcuFresh, unlinked, freeable, undef and rcuRoot"),
  NO_PATH(Code.SYNTAX, "`%s` takes no path", null),
  NO_MAP(Code.SYNTAX, "`%s` takes no field map", null),
  MAP_NEEDS_PATH(
      Code.SYNTAX, "an `rcuItr` with a field map needs a path", "the root's path is `eps`"),

  DUPLICATE(Code.DECLARATION, "%s `%s` is already declared", null),
  UNKNOWN_TYPE(
      Code.DECLARATION,
      "unknown type `%s`",
      "the types are `int`, `bool`, `void` and the file's structs"),
  UNKNOWN_VARIABLE(Code.DECLARATION, "unknown variable `%s`", null),
  UNKNOWN_FUNCTION(Code.DECLARATION, "unknown function `%s`", null),
  UNKNOWN_FIELD(Code.DECLARATION, "`%s` has no field `%s`", null),
  UNKNOWN_STEP(Code.DECLARATION, "`%s` is not a reference field of `%s`", null),
  ROOT_UNDEF(Code.DECLARATION, "the root `%s` always exists and cannot be `undef`", null),
  UNDEF_AND_USED(
      Code.DECLARATION,
      "`%s` is `undef` in this annotation, which also says what it holds",
      "leave out one of the two"),
  INDEX_MOVED(
      Code.DECLARATION,
      "the index `%s` comes after different steps in this annotation",
      "an index names the node at which its repetition ends; use another index here"),
  STRUCT_AS_VALUE(
      Code.DECLARATION,
      "`%s` is a struct, not a variable",
      "declare a reference as `Node x`, with no `*`; `<rcuItr>` may follow the type"),
  VOID_VARIABLE(Code.DECLARATION, "only a function can be `void`", null),
  OWN_VALUE(Code.DECLARATION, "`%s` is used in its own initial value", null),
  MISMATCH(Code.DECLARATION, "expected %s, but `%s` is %s", null),
  UNTYPED_NEW(
      Code.DECLARATION, "the struct of this `new` is not known", "assign it to a variable first"),
  ARGUMENTS(Code.DECLARATION, "`%s` takes %s, but is given %s", null),
  RETURN_VALUE(Code.DECLARATION, "`%s` is `void`, so it cannot return a value", null),
  RETURN_NOTHING(Code.DECLARATION, "`%s` must return %s", null),
  OUTSIDE_LOOP(Code.DECLARATION, "`%s` is not inside a loop", null),
  LEAVES_BRANCH(Code.DECLARATION, "`%s` cannot leave a parallel branch", null),
  SHARED_VARIABLE(
      Code.DECLARATION,
      "one parallel branch assigns `%s` while another uses it",
      "declare a variable in each branch"),
  NO_ROOT(
      Code.DECLARATION,
      "the file declares no root",
      "declare one outside the functions, as in `Node<rcuRoot> head;`"),
  /** No longer raised: a file may have several roots. */
  SECOND_ROOT(
      Code.DECLARATION,
      "a second root is out of scope: `%s` is already the root",
      "make both structures fields of one root struct"),
  GLOBAL_REFERENCE(
      Code.DECLARATION,
      "`%s` is a global reference that is not a root",
      "mark its type `<rcuRoot>`, or make it a local variable or a field of a root"),
  MISPLACED_ROOT(Code.DECLARATION, "only a global can be `<rcuRoot>`", null),
  ROOT_ASSIGNED(
      Code.DECLARATION,
      "the root `%s` always exists and cannot be assigned",
      "hang the structure from one of its fields, and assign that"),
  GLOBAL_VALUE(Code.DECLARATION, "the initial value of a global must be a constant", null),
  RECURSION(Code.DECLARATION, "recursion is out of scope: %s", "write it as a loop"),
  EMPTY(Code.DECLARATION, "the file has no declarations, so there is nothing to verify", null),
  NO_ENTRY_POINT(
      Code.DECLARATION,
      "the file has no entry point, so there is nothing to verify",
      "add a function that no other calls and that neither takes nor returns a reference"),

  FILE_SIZE(Code.LIMIT, "the file is larger than the limit of %s bytes", null),
  LAYOUT_SIZE(
      Code.LIMIT, "the file has more than the limit of %s structs and reference fields", null),
  NESTING(Code.LIMIT, "the code is nested deeper than the limit of %s levels", null),
  CALL_NESTING(
      Code.LIMIT,
      "with calls inlined, the code is nested deeper than the limit of %s levels",
      null),
  INLINED_SIZE(
      Code.LIMIT, "with calls inlined, the file is larger than the limit of %s tokens", null),

  MISPLACED_ARRAY(
      Code.DECLARATION,
      "`%s` cannot be an array",
      "only roots come in arrays, as in `Bucket<rcuRoot> table[];`"),
  ARRAY_SIZE(
      Code.DECLARATION,
      "an array of roots takes no size",
      "write `%s[]`: the proof covers every size"),
  NOT_AN_ARRAY(Code.DECLARATION, "`%s` is not an array of roots, so it takes no index", null),
  NEEDS_INDEX(Code.DECLARATION, "`%s` is an array of roots", "choose one, as in `%s[i]`"),
  MISPLACED_LOCK(
      Code.DECLARATION,
      "only a global or a parameter can be a `Lock`",
      "declare it outside the functions, or use a root's own lock, as in `WriteBegin(table[i]);`"),
  LOCK_ASSIGNED(
      Code.DECLARATION,
      "the lock `%s` cannot be assigned",
      "it starts free; take it with `WriteBegin(%s);`"),
  NO_OWN_LOCK(
      Code.DECLARATION,
      "`%s` has no lock: no root is a `%s`",
      "only a root has a lock of its own; lock the root, or declare `Lock name;`"),
  NOT_A_LINK(
      Code.DECLARATION,
      "`%s` is not a field that leads from a `%2$s` to another",
      "name the field whose value takes the node's place, as in `Unlink(n, next);`"),
  NOT_A_CALLBACK(
      Code.DECLARATION,
      "`%s` is not a function that takes one `%s` and returns nothing",
      "give `CallRcu` the name of a function such as `void release(%2$s n)`"),
  ROOT_AS_NODE(
      Code.DECLARATION,
      "`%s` cannot be used on the root `%s`",
      "a root always exists and has no count; use a node that hangs from it"),
  PATH_WITHOUT_ROOT(
      Code.DECLARATION,
      "this path has no single root to start from: %s",
      "write a bare `rcuItr`, with no path or field map");

  private final Code code;
  private final String template;
  private final @Nullable String help;

  InputError(Code code, String template, @Nullable String help) {
    this.code = code;
    this.template = template;
    this.help = help;
  }

  public InputException at(Span span, Object... arguments) {
    return advising(null, span, arguments);
  }

  /** The error with advice that fits this place, if there is any, instead of the usual advice. */
  public InputException advising(@Nullable String advice, Span span, Object... arguments) {
    String message = String.format(Locale.ROOT, template, arguments);
    return new InputException(
        List.of(
            new Diagnostic(
                Diagnostic.Severity.ERROR,
                code,
                span,
                message,
                List.of(),
                null,
                advice != null || help == null
                    ? advice
                    : String.format(Locale.ROOT, help, arguments))));
  }
}
