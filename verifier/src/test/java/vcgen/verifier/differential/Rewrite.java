package vcgen.verifier.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import vcgen.frontend.source.Source;
import vcgen.verifier.differential.Mutants.Mutant;

/**
 * An edit of sections, locks, frees or counts, as a pattern on the text.
 *
 * @param together whether one mutant has all the matches changed, as both ends of a section
 */
record Rewrite(String kind, Pattern pattern, String replacement, boolean together) {
  private static final String WRITE = "\\bWrite(Begin|End)(\\([^;]*\\))?;";

  private static final List<Rewrite> FOR_RCU =
      List.of(
          each("free", "\\bFree\\(", "FreeRcu("),
          each("free", "\\bFreeRcu\\(", "Free("),
          each("free", "\\bFreeRcu(\\([^;]*\\);)", "{ Sync; Free$1 }"),
          each("callback", "\\bCallRcu\\(([^;,]*), *(\\w+)\\);", "$2($1);"),
          each("callback", "\\bCallRcu\\(([^;,]*), *(\\w+)\\);", "{ Sync; $2($1); }"),
          each("callback", "\\bCallRcu\\(([^;,]*), *(\\w+)\\);", "FreeRcu($1);"),
          each("count", "\\bGet\\(", "TryGet("),
          each("count", "\\bGet\\(", "Put("),
          each("count", "\\bPut\\(", "TryGet("),
          each("count", "\\bPut\\(\\w+\\)", "true"),
          each("count", "\\bPut\\(\\w+\\)", "false"),
          each("count", "\\bTryGet\\(\\w+\\)", "true"),
          each("count", "\\bif \\(([^;]*) && !TryGet\\((\\w+)\\)\\) [^;{]*;", "if ($1) Get($2);"),
          each("count", "\\bif \\(!TryGet\\((\\w+)\\)\\) [^;{]*;", "Get($1);"),
          all("section", "\\bRead(Begin|End);", ";"),
          all("section", "\\bRead(Begin|End);", "Write$1;"),
          all("section", "\\bRead(Begin|End);", "{ $0 $0 }"),
          all("section", WRITE, ";"),
          all("section", WRITE, "Read$1;"),
          all("section", WRITE, "{ $0 Read$1; }"),
          all("lock", WRITE, "Write$1;"));

  static final List<Rewrite> FOR_C =
      List.of(
          each("drop", "(?m)^([ \\t]+)[\\w*(][^;{}\\n]*;", "$1;"),
          each("repeat", "(?m)^([ \\t]+)(\\w+\\([^;{}\\n]*;)", "$1{ $2 $2 }"),
          each(
              "swap",
              "(?m)^(?=([ \\t]+\\w[^;{}\\n]*;).*\\n)\\1.*\\n([ \\t]+\\w[^;{}\\n]*;)",
              "$2\n$1"),
          each("test", "\\bif \\(!", "if ("),
          each("test", "\\bif \\((?=\\w+\\))", "if (!"),
          each("test", " == ", " != "),
          each("test", " != ", " == "),
          each("free", "\\bkfree_rcu\\(([^,;]*),[^;]*\\);", "kfree($1);"),
          each("callback", "\\bcall_rcu\\(([^,;]*), *(\\w+)\\);", "$2($1);"),
          each("list", "_(del|add|add_tail|add_head|replace)_rcu\\(", "_$1("),
          each("store", "\\brcu_assign_pointer\\(([^,;]*),([^;]*)\\);", "$1 =$2;"),
          all("section", "\\b\\w*rcu_\\w*read_(un)?lock\\(\\);", ";"));

  private static Rewrite each(String kind, String pattern, String replacement) {
    return new Rewrite(kind, Pattern.compile(pattern), replacement, false);
  }

  private static Rewrite all(String kind, String pattern, String replacement) {
    return new Rewrite(kind, Pattern.compile(pattern), replacement, true);
  }

  /** The edits for a program with this text and these reference fields. */
  static List<Rewrite> forRcu(String text, List<String> fields) {
    List<Rewrite> rewrites = new ArrayList<>(FOR_RCU);
    Matcher locks = Pattern.compile("\\bLock (\\w+);").matcher(text);
    while (locks.find()) {
      rewrites.add(all("lock", WRITE, "Write$1(" + locks.group(1) + ");"));
    }
    for (String field : fields) {
      rewrites.add(each("field", "\\b(Unlink\\([^;,]*), *\\w+\\)", "$1, " + field + ")"));
    }
    return rewrites;
  }

  /** The mutants that differ between these offsets. */
  List<Mutant> apply(Source source, int from, int to) {
    String text = source.text().substring(from, to);
    Matcher matcher = pattern.matcher(text);
    List<Mutant> mutants = new ArrayList<>();
    int next = 0;
    while (next < text.length() && matcher.find(next)) {
      int start = matcher.start();
      if (together) {
        String rest = matcher.replaceAll(replacement).substring(start);
        return List.of(Mutants.edited(source, kind, from + start, to, rest));
      }
      StringBuilder edited = new StringBuilder();
      int end = matcher.end();
      matcher.appendReplacement(edited, replacement);
      mutants.add(Mutants.edited(source, kind, from + start, from + end, edited.substring(start)));
      next = start + 1;
    }
    return mutants;
  }
}
