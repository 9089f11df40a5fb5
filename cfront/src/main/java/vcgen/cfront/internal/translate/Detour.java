package vcgen.cfront.internal.translate;

import org.jspecify.annotations.Nullable;
import vcgen.cfront.CStructure;

/** Leaves the instruction that is being translated. It carries no stack trace. */
final class Detour extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** What to do instead. */
  enum Kind {
    /** Nothing more happens on this path. */
    END,
    /** The path is now in a state in which the instruction must be tried again. */
    AGAIN,
    /** A guess has changed, so the entry point or the whole structure must be translated again. */
    RESTART,
    /** The code is not modelled. */
    UNSUPPORTED
  }

  final Kind kind;
  final transient CStructure.@Nullable Reason reason;

  Detour(Kind kind) {
    this(kind, null);
  }

  Detour(Kind kind, CStructure.@Nullable Reason reason) {
    super(kind.name(), null, false, false);
    this.kind = kind;
    this.reason = reason;
  }
}
