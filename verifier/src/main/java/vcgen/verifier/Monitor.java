package vcgen.verifier;

import java.util.concurrent.CancellationException;

/** Follows a call of the verifier, and may cancel it. Any thread may call its methods. */
public interface Monitor {
  Monitor NONE = new Monitor() {};

  /** So many of the triples of one structure, or of one theory, are settled. */
  default void progress(int done, int total) {}

  /** Once this is true, the call soon throws {@link CancellationException}. */
  default boolean cancelled() {
    return false;
  }
}
