package vcgen.verifier.result;

import org.jspecify.annotations.Nullable;
import vcgen.frontend.source.Span;

/**
 * Something that a proof assumes, or a reason why there is no proof.
 *
 * @param kind a fixed word for programs to match on
 * @param span where it is, unless it is about the file as a whole
 */
public record Caveat(String kind, String message, @Nullable Span span) {}
