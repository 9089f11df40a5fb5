package vcgen.cfront.internal.parse;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.tree.CPlace;

/** A kernel's source tree, which need not be configured or built. */
record KernelTree(Path top) {
  private static final Pattern INCLUDE = Pattern.compile("(?m)(?:^|[\\s=])-I\\s*(\\S+)");
  private static final Pattern VARIABLE = Pattern.compile("(?m)^(\\w+)\\h*[:?]?=\\h*(\\S+)\\h*$");
  private static final Pattern REFERENCE = Pattern.compile("\\$\\((\\w+)\\)");
  private static final int LONGEST_PATH = 4096;
  private static final Pattern OPTION = Pattern.compile("(?m)^(\\w+)=(.*?)\\r?$");

  /** The tree that the user named, or else the one that the file lies in. */
  static @Nullable KernelTree of(@Nullable Path named, Path file) {
    String sign = ModelFiles.setting("tree.sign").get(0);
    if (named != null) {
      if (!Files.isRegularFile(named.resolve(sign))) {
        throw CError.NOT_A_TREE.at(CPlace.ELSEWHERE, named, sign);
      }
      return new KernelTree(named.toAbsolutePath().normalize());
    }
    for (Path folder = file.getParent(); folder != null; folder = folder.getParent()) {
      if (Files.isRegularFile(folder.resolve(sign))) {
        return new KernelTree(folder);
      }
    }
    return null;
  }

  /** The folders of headers for a file: the tree's own, then those that its makefiles add. */
  List<String> folders(Path file, String text) {
    Set<Path> folders = new LinkedHashSet<>();
    String arch = Architecture.of(top, file, text);
    ModelFiles.setting("tree.folders")
        .forEach(name -> folders.add(top.resolve(name.replace("ARCH", arch))));
    for (Path folder = file.getParent();
        folder != null && folder.startsWith(top) && !folder.equals(top);
        folder = folder.getParent()) {
      for (String name : ModelFiles.setting("tree.makefiles")) {
        if (Files.isRegularFile(folder.resolve(name))) {
          folders.addAll(added(folder, read(folder.resolve(name), "the makefile")));
        }
      }
    }
    return folders.stream().filter(Files::isDirectory).map(Path::toString).toList();
  }

  private List<Path> added(Path folder, String makefile) {
    Map<String, String> variables = new HashMap<>();
    variables.put("srctree", top.toString());
    variables.put("src", top.relativize(folder).toString());
    VARIABLE
        .matcher(makefile)
        .results()
        .forEach(line -> variables.putIfAbsent(line.group(1), expand(line.group(2), variables)));
    return INCLUDE
        .matcher(makefile)
        .results()
        .map(flag -> expand(flag.group(1), variables))
        .filter(path -> path.indexOf('$') < 0 && path.indexOf(0) < 0)
        .map(path -> top.resolve(path).normalize())
        .toList();
  }

  private static String expand(String word, Map<String, String> variables) {
    String expanded =
        REFERENCE
            .matcher(word)
            .replaceAll(
                name ->
                    Matcher.quoteReplacement(variables.getOrDefault(name.group(1), name.group())));
    // Variables that double each other would otherwise fill the memory.
    return expanded.length() > LONGEST_PATH ? word : expanded;
  }

  /**
   * The header that a build would generate from the configuration. The options that build the
   * source are on in any case, since its headers may lack what it uses without them.
   */
  String configuration(@Nullable Path named, Path source) {
    Path own = top.resolve(ModelFiles.setting("tree.config").get(0));
    Path file = named != null ? named : Files.isRegularFile(own) ? own : null;
    String text =
        file == null ? ModelFiles.text("kernel/default.config") : read(file, "the configuration");
    StringBuilder header = new StringBuilder();
    for (Matcher option = OPTION.matcher(text); option.find(); ) {
      String value = option.group(2);
      if (!value.equals("n")) {
        header.append("#define ").append(option.group(1));
        header
            .append(value.equals("y") ? " 1" : value.equals("m") ? "_MODULE 1" : " " + value)
            .append('\n');
      }
    }
    for (String option : BuildOptions.of(top, source)) {
      header.append("#if !defined(" + option + ") && !defined(" + option + "_MODULE)\n");
      header.append("#define " + option + " 1\n#endif\n");
    }
    return header.toString();
  }

  /** Where to look for a header that a build would generate as a mere redirection. */
  List<Path> fallbacks(String name) {
    String prefix = ModelFiles.setting("tree.fallback.from").get(0);
    return !name.startsWith(prefix)
        ? List.of()
        : ModelFiles.setting("tree.fallback.to").stream()
            .map(to -> top.resolve(to + name.substring(prefix.length())))
            .toList();
  }

  static String read(Path file, String what) {
    try {
      if (Files.isRegularFile(file)) {
        return Files.readString(file, StandardCharsets.ISO_8859_1);
      }
    } catch (IOException e) {
      // The same words fit a file that is missing and one that cannot be opened.
    }
    throw CError.UNREADABLE.at(CPlace.ELSEWHERE, what, file);
  }
}
