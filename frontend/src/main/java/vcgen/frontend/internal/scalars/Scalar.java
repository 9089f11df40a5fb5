package vcgen.frontend.internal.scalars;

/** A local integer. Only assignments in the graph change it, and it starts with any value. */
public record Scalar(int id, String name) {}
