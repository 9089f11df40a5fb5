package vcgen.obligations;

import java.util.Locale;

/** What an obligation shows. */
public enum Kind {
  /** The action does not fault. */
  SAFETY,
  /** A conjunct of the next environment holds afterwards. */
  POST,
  /** A WellFormed invariant holds afterwards. */
  INVARIANT,
  /** The step lies in every other thread's R. */
  GUARANTEE,
  /** A conjunct of an environment survives any step of R. */
  STABILITY,
  /** A conjunct of the next environment, or an annotation, holds after a ghost step. */
  VIEW_SHIFT;

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
