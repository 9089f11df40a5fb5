package vcgen.frontend.internal.scalars;

import vcgen.frontend.program.Action;

/**
 * The form of a branch on untracked data. A run that takes one may be impossible, and so may a run
 * that tests a flag whose value is still open.
 */
public final class Guess {
  private static final String PREFIX = "assume ";

  private Guess() {}

  /** The edge on which the condition with this text is taken to have this outcome. */
  public static Action.Skip of(String condition, boolean outcome) {
    return new Action.Skip(PREFIX + (outcome ? condition : "!(" + condition + ")"));
  }

  public static boolean is(Action action) {
    return action instanceof Action.Skip skip && skip.text().startsWith(PREFIX);
  }
}
