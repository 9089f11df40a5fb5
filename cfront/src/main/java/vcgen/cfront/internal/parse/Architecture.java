package vcgen.cfront.internal.parse;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells whose {@code asm/} headers a kernel file is written for. */
final class Architecture {
  private static final Pattern MACHINE = Pattern.compile("(?m)^#\\h*include\\h*<asm/([\\w./-]+)>");
  private static final Pattern LOCAL = Pattern.compile("(?m)^#\\h*include\\h*\"([\\w./-]+)\"");
  private static final Pattern CONDITIONAL = Pattern.compile("(?m)^#\\h*if(def)?\\h");

  private Architecture() {}

  /**
   * The one that the file lies under. Else the usual one, unless that lacks a header which the file
   * or its own headers always include, and another has them all.
   */
  static String of(Path top, Path file, String text) {
    Path all = top.resolve("arch");
    if (file.startsWith(all) && all.relativize(file).getNameCount() > 1) {
      return all.relativize(file).getName(0).toString();
    }
    List<String> needed = new ArrayList<>(named(MACHINE, text));
    for (String local : named(LOCAL, text)) {
      Path header = file.resolveSibling(local);
      if (Files.isRegularFile(header)) {
        needed.addAll(named(MACHINE, KernelTree.read(header, "the header")));
      }
    }
    String usual = ModelFiles.setting("tree.arch").get(0);
    File[] others = all.toFile().listFiles();
    return Stream.concat(
            Stream.of(usual),
            others == null ? Stream.of() : Stream.of(others).map(File::getName).sorted())
        .filter(arch -> needed.stream().allMatch(header -> has(top, arch, header)))
        .findFirst()
        .orElse(usual);
  }

  /** Those before the first condition, since a portable file may name any machine's under one. */
  private static List<String> named(Pattern include, String text) {
    String start = CONDITIONAL.split(text, 2)[0];
    return include.matcher(start).results().map(match -> match.group(1)).toList();
  }

  private static boolean has(Path top, String arch, String header) {
    return Stream.concat(
            ModelFiles.setting("tree.folders").stream()
                .map(folder -> folder.replace("ARCH", arch) + "/asm/"),
            ModelFiles.setting("tree.fallback.to").stream())
        .anyMatch(folder -> Files.isRegularFile(top.resolve(folder + header)));
  }
}
