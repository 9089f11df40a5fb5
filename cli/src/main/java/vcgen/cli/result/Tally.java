package vcgen.cli.result;

import vcgen.verifier.result.Score;

/** A count of obligations by verdict. Those that were only listed count in the total alone. */
public record Tally(int total, int proved, int refuted, int undecided) {
  public static final Tally NONE = new Tally(0, 0, 0, 0);

  public static Tally of(Score score) {
    return new Tally(score.total(), score.proved(), score.refuted(), score.undecided());
  }

  public Tally plus(Tally other) {
    return new Tally(
        total + other.total,
        proved + other.proved,
        refuted + other.refuted,
        undecided + other.undecided);
  }
}
