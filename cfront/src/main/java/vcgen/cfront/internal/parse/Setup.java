package vcgen.cfront.internal.parse;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.COptions;

/**
 * How one file is preprocessed.
 *
 * @param dialect which model applies: {@code kernel} or {@code user}
 * @param models the headers whose definitions win, in the order in which they are read
 * @param configuration the text of the kernel's generated configuration header
 */
record Setup(
    String dialect,
    @Nullable KernelTree tree,
    Flags flags,
    List<String> folders,
    List<String> models,
    List<String> included,
    String configuration) {
  static final String LAST_RESORT = ModelFiles.FOLDER + "include/";

  private static final Pattern INCLUDE =
      Pattern.compile("(?m)^[ \\t]*#[ \\t]*include[ \\t]*[<\"]([^>\"\\n]+)");

  /**
   * Whether a header is the user's. Those of a kernel tree and of the system lean on a build and a
   * compiler that vcgen only imitates, so what is wrong in them is judged where it is used.
   */
  boolean isProjectHeader(String path) {
    return tree == null
        && !isModel(path)
        && ModelFiles.setting("user.folders").stream().noneMatch(path::startsWith);
  }

  boolean isModel(String path) {
    return path.startsWith(ModelFiles.FOLDER) || models.contains(path);
  }

  static Setup of(Path file, String text, COptions options) {
    Flags flags = Flags.of(options.flags(), options.directory());
    List<String> headers = INCLUDE.matcher(text).results().map(match -> match.group(1)).toList();
    boolean user = headers.stream().anyMatch(name -> starts(name, "user.signs"));
    KernelTree tree =
        user && options.kernel() == null ? null : KernelTree.of(options.kernel(), file);
    boolean built = flags.macros().containsKey(ModelFiles.setting("kernel.macro").get(0));
    boolean kernel =
        tree != null
            || built
            || (!user && headers.stream().anyMatch(name -> starts(name, "kernel.signs")));
    String dialect = kernel ? "kernel" : "user";

    List<String> folders = new ArrayList<>(flags.folders());
    if (tree != null) {
      folders.addAll(tree.folders(file, text));
    } else if (!kernel && flags.system()) {
      ModelFiles.setting("user.folders").stream()
          .filter(name -> new File(name).isDirectory())
          .forEach(folders::add);
    }
    folders.add(LAST_RESORT);
    // With a folder given twice, #include_next would find the same header again.
    Set<Path> distinct = new HashSet<>();
    folders.removeIf(folder -> !distinct.add(Path.of(folder).normalize()));

    List<String> models = new ArrayList<>();
    ModelFiles.setting(dialect + ".models").forEach(name -> models.add(ModelFiles.FOLDER + name));
    options.api().forEach(api -> models.add(api.toAbsolutePath().normalize().toString()));
    List<String> included =
        new ArrayList<>(models.subList(0, models.size() - options.api().size()));
    if (tree != null) {
      ModelFiles.setting("tree.included")
          .forEach(name -> included.add(tree.top().resolve(name).toString()));
      included.removeIf(name -> !name.startsWith(ModelFiles.FOLDER) && !new File(name).isFile());
    }
    included.addAll(flags.included());
    included.addAll(models.subList(models.size() - options.api().size(), models.size()));
    return new Setup(
        dialect,
        tree,
        flags,
        folders,
        models,
        included,
        tree == null ? "" : tree.configuration(options.config(), file));
  }

  private static boolean starts(String header, String setting) {
    return ModelFiles.setting(setting).stream().anyMatch(header::startsWith);
  }
}
