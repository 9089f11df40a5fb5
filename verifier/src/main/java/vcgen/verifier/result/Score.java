package vcgen.verifier.result;

import java.util.List;

/** A count of obligations by verdict. Those that were only listed count in the total alone. */
public record Score(int total, int proved, int refuted, int undecided) {
  public static final Score NONE = new Score(0, 0, 0, 0);

  public Score plus(Score other) {
    return new Score(
        total + other.total,
        proved + other.proved,
        refuted + other.refuted,
        undecided + other.undecided);
  }

  public static Score of(List<Decided> steps) {
    return steps.stream().map(Decided::score).reduce(NONE, Score::plus);
  }
}
