package vcgen.cfront.internal.parse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Reads from a kernel's makefiles which options have a file built. */
final class BuildOptions {
  /** A goal, any option that it depends on, and its parts. */
  private static final Pattern GOAL =
      Pattern.compile("(?m)^([\\w-]+)-(?:\\$\\((\\w+)\\)|y|objs)\\h*[:+]?=([^#\\n]*)");

  private BuildOptions() {}

  /** Those of the file, of the object that it is a part of, and of the folders above it. */
  static Set<String> of(Path top, Path source) {
    Set<String> options = new LinkedHashSet<>();
    Path inner = source;
    for (Path folder = source.getParent();
        folder != null && folder.startsWith(top) && !folder.equals(top);
        folder = folder.getParent()) {
      List<MatchResult> goals = goals(folder);
      follow(folder.relativize(source).toString().replaceFirst("\\.c$", ".o"), goals, options);
      follow(folder.relativize(inner) + "/", goals, options);
      inner = folder;
    }
    return options;
  }

  /** A part that several goals share needs no particular one of their options. */
  private static void follow(String start, List<MatchResult> goals, Set<String> options) {
    Set<String> seen = new HashSet<>();
    for (String part = start; seen.add(part); ) {
      List<MatchResult> users = users(part, goals);
      if (users.size() == 1) {
        if (users.get(0).group(2) != null) {
          options.add(users.get(0).group(2));
        }
        part = users.get(0).group(1) + ".o";
      }
    }
  }

  private static List<MatchResult> users(String part, List<MatchResult> goals) {
    return goals.stream()
        .filter(goal -> !part.equals(goal.group(1) + ".o"))
        .filter(goal -> List.of(goal.group(3).split("\\s+", -1)).contains(part))
        .toList();
  }

  private static List<MatchResult> goals(Path folder) {
    List<MatchResult> goals = new ArrayList<>();
    for (String name : ModelFiles.setting("tree.makefiles")) {
      if (Files.isRegularFile(folder.resolve(name))) {
        String text = KernelTree.read(folder.resolve(name), "the makefile").replace("\\\n", " ");
        GOAL.matcher(text).results().forEach(goals::add);
      }
    }
    return goals;
  }
}
