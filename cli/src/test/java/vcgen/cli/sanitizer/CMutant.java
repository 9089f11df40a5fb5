package vcgen.cli.sanitizer;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A C program after one slip of the kind that people make. Many are still safe. */
record CMutant(String program, int line, Slip slip, String text) {
  /** Each replaces one match of its pattern. They rely on the corpus's layout. */
  enum Slip {
    NO_WAIT("\\w*synchronize_rcu\\(\\);", ";"),
    CALLBACK_AT_ONCE("\\w*call_rcu\\((.*), (\\w+)\\);", "$2($1);"),
    NO_RECLAIM("(?<=\t)(free|\\w*call_rcu|urcu_ref_put)\\(.*\\);", ";"),
    NO_UPDATE(
        "(?<=\t)(cds_\\w+_rcu|rcu_assign_pointer|rcu_set_pointer|urcu_ref_get)\\(.*\\);", ";"),
    NO_STORE("(?<=\t)(\\w+->)\\w+ = .*;", ";"),
    TWICE("(?<=\t)(free|cds_\\w+_rcu|rcu_assign_pointer|urcu_ref_(get|put))\\(.*\\);", "{ $0 $0 }"),
    SWAP("(?m)(?<=[;{}]\n|\n\n)(\t+)(" + Slip.STEP + ")\n(?=\\1(" + Slip.STEP + ")$)", null),
    NO_READ_SECTION("(?s)\\w*_read_lock\\(\\);(.*?)\\b\\w*_read_unlock\\(\\);", "$1"),
    NO_MUTEX("(?s)pthread_mutex_lock\\(.*?\\);(.*?)pthread_mutex_unlock\\(.*?\\);", ";$1;"),
    NO_UNLOCK("\\w*_unlock\\(.*\\);", ";"),
    PLAIN_GET("urcu_ref_get_unless_zero(\\([^)]*\\))", "(urcu_ref_get$1, 1)"),
    UNSAFE_WALK("_entry_safe\\((\\w+), \\w+,", "_entry($1,"),
    NO_BREAK("\\b(break|goto \\w+);", ";"),
    TEST_TURNED("if \\(!(\\w+)\\)", "if ($1)"),
    NOT_CLEARED("calloc\\(1, ", "malloc(");

    private static final String STEP = "(?!return|goto|break)[\\w>.*-]+(?: = |\\().*;";

    private final Pattern pattern;
    private final String replacement;

    Slip(String pattern, String replacement) {
      this.pattern = Pattern.compile(pattern);
      this.replacement = replacement;
    }

    private String apply(String text, MatchResult at) {
      if (this == SWAP) {
        return text.substring(0, at.start(2))
            + at.group(3)
            + text.substring(at.end(2), at.start(3))
            + at.group(2)
            + text.substring(at.end(3));
      }
      Matcher again = pattern.matcher(text);
      StringBuilder result = new StringBuilder();
      again.find(at.start());
      return again.appendReplacement(result, replacement).appendTail(result).toString();
    }
  }

  static List<CMutant> of(String program, String text) {
    List<CMutant> mutants = new ArrayList<>();
    for (Slip slip : Slip.values()) {
      for (MatchResult at : slip.pattern.matcher(text).results().toList()) {
        int line = (int) text.substring(0, at.start() + 1).lines().count();
        mutants.add(new CMutant(program, line, slip, slip.apply(text, at)));
      }
    }
    return mutants;
  }

  String fileName() {
    return program + "-" + line + "-" + slip + ".c";
  }
}
