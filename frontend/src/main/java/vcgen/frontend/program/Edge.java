package vcgen.frontend.program;

/** An action that leads from one point of a body to another. */
public record Edge(int from, int to, Action action, Site site) {}
