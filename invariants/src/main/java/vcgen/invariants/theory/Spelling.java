package vcgen.invariants.theory;

import java.util.Collection;
import java.util.Locale;

/** Suggests the name that was probably meant. */
final class Spelling {
  private Spelling() {}

  /** The end of a message about an unknown name, or nothing if no known name is close to it. */
  static String hint(String name, Collection<String> known) {
    String hint = "";
    int best = Math.min(2, name.length() / 3) + 1;
    for (String candidate : known) {
      if (Math.abs(candidate.length() - name.length()) < best) {
        int distance =
            distance(name.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT), best);
        if (distance < best) {
          best = distance;
          hint = "; did you mean '" + candidate + "'?";
        }
      }
    }
    return hint;
  }

  /** The number of insertions, deletions and changes from a to b, or the cap if that is less. */
  private static int distance(String a, String b, int cap) {
    int common = 0;
    while (common < a.length() && common < b.length() && a.charAt(common) == b.charAt(common)) {
      common++;
    }
    if (cap == 0 || common == a.length() || common == b.length()) {
      return Math.min(cap, Math.abs(a.length() - b.length()));
    }
    String restOfA = a.substring(common + 1);
    String restOfB = b.substring(common + 1);
    int skipping =
        Math.min(
            distance(restOfA, b.substring(common), cap - 1),
            distance(a.substring(common), restOfB, cap - 1));
    return 1 + Math.min(skipping, distance(restOfA, restOfB, cap - 1));
  }
}
