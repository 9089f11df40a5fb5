package vcgen.frontend.source;

import java.util.Locale;

/** The kinds of diagnostic that reports and corpus expectations name. */
public enum Code {
  NULL_DEREFERENCE,
  USE_AFTER_FREE,
  EARLY_FREE,
  DOUBLE_FREE,
  LEAK,
  SHAPE,
  SECTION,
  UNDEFINED,
  ANNOTATION,
  UNPROVED,
  SYNTAX,
  DECLARATION,
  LIMIT,
  ORDERING,
  COUNT,
  UNSUPPORTED;

  /** The spelling that users see, such as {@code early-free}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
