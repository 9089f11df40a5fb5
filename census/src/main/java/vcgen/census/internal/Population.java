package vcgen.census.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the files that read, update and reclaim with RCU, by the calls in their text. */
final class Population {
  private static final Pattern READS = call("rcu_dereference\\w*|\\w*for_each\\w*_rcu\\w*");
  private static final Pattern UPDATES =
      call(
          "rcu_assign_pointer|rcu_replace_pointer|RCU_INIT_POINTER|"
              + "(list|hlist|hlist_bl|hash)_(add|del|replace)\\w*_rcu");
  private static final Pattern RECLAIMS =
      call("kv?free_rcu|call_rcu|synchronize_rcu|synchronize_rcu_expedited|synchronize_net");

  private Population() {}

  /** Each file's path in the tree, with its number of lines. */
  static SortedMap<String, Integer> of(Path tree) throws IOException {
    SortedMap<String, Integer> found = new TreeMap<>();
    try (Stream<Path> files = Files.walk(tree)) {
      for (Path file : files.filter(Population::isC).toList()) {
        String text = Files.readString(file, StandardCharsets.ISO_8859_1);
        if ((text.contains("_rcu") || text.contains("rcu_")) && belongs(new CText(text))) {
          found.put(tree.relativize(file).toString(), (int) text.lines().count());
        }
      }
    }
    return found;
  }

  private static boolean isC(Path file) {
    return file.toString().endsWith(".c") && Files.isRegularFile(file);
  }

  private static boolean belongs(CText text) {
    return text.mentions(RECLAIMS) && text.mentions(READS) && text.mentions(UPDATES);
  }

  private static Pattern call(String names) {
    return Pattern.compile("\\b(" + names + ")\\s*\\(");
  }
}
