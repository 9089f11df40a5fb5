package vcgen.verifier.result;

import java.util.List;

/** Whether a theory's rules are sound for all programs. Only the first failures have evidence. */
public record RulesResult(
    String theory, List<String> without, Conclusion conclusion, List<ClaimResult> claims) {
  public RulesResult {
    without = List.copyOf(without);
    claims = List.copyOf(claims);
  }

  public List<Decided> steps() {
    return claims.stream().map(ClaimResult::step).toList();
  }
}
