package vcgen.cfront.internal.parse;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.tree.CPlace;
import vcgen.frontend.source.Code;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.source.InputException;

/** Each way in which a C file can be unfit to check, with its message and what to do about it. */
public enum CError {
  SYNTAX(
      Code.SYNTAX,
      "this does not parse as C: `%s`",
      "if it uses a macro, include the header that defines it, or pass `-I` or `-D`"),
  LOST(
      Code.SYNTAX,
      "the parser lost `%s`, so the code around it was not understood",
      "look for a macro here that no header defines"),
  DIRECTIVE(Code.SYNTAX, "the preprocessor stopped here: %s", null),
  NOT_FOLLOWED(
      Code.SYNTAX,
      "vcgen cannot follow `%s`%s",
      "say the same with `#elif defined`, `#undef` and `#define`, or `#pragma once`"),
  MISSING_CODE(
      Code.DECLARATION,
      "cannot find `%s`, which is included in the middle of a definition%s",
      "name its folder with `-I`"),
  CONDITION(
      Code.SYNTAX,
      "this condition calls `%s`, which no header defines",
      "include its header, or define it with `-D`"),
  HEADER(
      Code.DECLARATION,
      "cannot find the header `%s`, and `%s` on line %s is not declared without it",
      "name its folder with `-I`, or a kernel tree with `--kernel`"),
  UNDECLARED(
      Code.DECLARATION,
      "`%s` is not declared",
      "include its header; vcgen's stand-ins have only the common API, so for more pass `-I` or"
          + " `--kernel`"),
  UNREADABLE(Code.DECLARATION, "cannot read %s `%s`", null),
  NOT_A_TREE(Code.DECLARATION, "`%s` is not the top of a kernel tree: it has no `%s`", null),
  CLAUSE(
      Code.DECLARATION,
      "%s`%s` is not a clause",
      "the clauses are reader, holds LOCK, alone, last, pure; takes, removes, borrows, gives, puts,"
          + " releases, gets or pins with a parameter; and returns owned, seen, handle or counted"),
  CONTRACT_LINE(Code.DECLARATION, "%sexpected `function: clause, clause`", null),
  PARAMETER(Code.DECLARATION, "%s`%s` has no parameter `%s`", null),
  TOO_DEEP(Code.LIMIT, "the code is nested too deeply to be read", null),
  RUNAWAY(Code.LIMIT, "%s too many times over for the file to be read", null),
  TOO_LONG(
      Code.LIMIT, "with macros expanded, the file is larger than the limit of %s tokens", null);

  private final Code code;
  private final String template;
  private final @Nullable String help;

  CError(Code code, String template, @Nullable String help) {
    this.code = code;
    this.template = template;
    this.help = help;
  }

  public InputException at(CPlace place, Object... arguments) {
    String message = String.format(Locale.ROOT, template, arguments);
    return new InputException(
        List.of(
            new Diagnostic(
                Diagnostic.Severity.ERROR, code, place.span(), message, List.of(), null, help)));
  }
}
