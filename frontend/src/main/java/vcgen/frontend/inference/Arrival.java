package vcgen.frontend.inference;

import org.jspecify.annotations.Nullable;
import vcgen.frontend.program.Edge;

/** A shape that has crossed an edge. Shapes are compared by identity, and so are arrivals. */
record Arrival(Edge edge, Shape shape) {
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Arrival arrival && arrival.shape == shape;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(shape);
  }
}
