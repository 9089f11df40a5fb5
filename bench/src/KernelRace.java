import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Times one run of vcgen on the files of the ladder against {@code gcc -O2} on the same files, with
 * the same configuration and two jobs each.
 *
 * @param folder as {@code bench/unpack-kernel} fills it
 */
record KernelRace(Stopwatch watch, Path folder) {
  private static final String FLAGS =
      "-O2 -w -std=gnu11 -nostdinc -D__KERNEL__ -DKBUILD_MODNAME=\"m\" -DKBUILD_BASENAME=\"m\""
          + " -DKBUILD_MODFILE=\"m\" -D__KBUILD_MODNAME=kmod_m -DCC_USING_FENTRY -DMODULE -fno-PIE"
          + " -fshort-wchar -fno-strict-aliasing -fcf-protection=none -mcmodel=kernel -mno-red-zone -mno-sse";

  void measure() throws IOException, InterruptedException {
    watch.seconds(Job.of(List.of("bench/unpack-kernel", folder.toString())));
    Path tree = folder.resolve("linux-source-6.1");
    Path config = folder.resolve("config-6.1");
    Path build = prepared(tree, config);
    List<String> files =
        Pattern.compile("\"path\": \"([^\"]+)\"")
            .matcher(Files.readString(Path.of("bench/ladder/ladder.json")))
            .results()
            .map(path -> tree.resolve(path.group(1)).toString())
            .distinct()
            .toList();

    List<String> vcgen =
        new ArrayList<>(Job.vcgen("--jobs", "2", "--config", config.toString()).command());
    vcgen.addAll(files);
    // Some files of the ladder are rejected or unsupported, but each must get a verdict.
    double ours =
        watch.seconds(
            new Job(
                vcgen,
                (exit, output) ->
                    exit != 2
                        && exit < 4
                        && files.stream().allMatch(file -> output.contains(file + ": "))));
    long proved =
        watch
            .output()
            .lines()
            .filter(line -> line.matches("\\S.*\\.c: (verified|conditional)\\b.*"))
            .count();
    double theirs = watch.seconds(gcc(tree, build, files));
    Stopwatch.row(
        "vcgen on the ladder (" + proved + " of " + files.size() + " proved; one round)",
        ours,
        "s");
    Stopwatch.row("gcc -O2 on the same files", theirs, "s");
    Stopwatch.row("  vcgen / gcc", ours / theirs, "x");
  }

  /**
   * The headers that the kernel's build generates, which gcc needs. They are made once. SELinux's
   * come with its first object file.
   */
  private Path prepared(Path tree, Path config) throws IOException, InterruptedException {
    Path build = folder.resolve("headers-6.1");
    if (!Files.exists(build.resolve("prepared"))) {
      Files.createDirectories(build);
      Files.write(build.resolve(".config"), Files.readAllBytes(config));
      watch.seconds(
          Job.of(
              List.of(
                  "make",
                  "-s",
                  "-j2",
                  "-C",
                  tree.toString(),
                  "O=" + build,
                  "olddefconfig",
                  "prepare",
                  "security/selinux/avc.o")));
      Files.createFile(build.resolve("prepared"));
    }
    return build;
  }

  private Job gcc(Path tree, Path build, List<String> files) throws IOException {
    Path list = Files.writeString(watch.scratch().resolve("files"), String.join("\0", files));
    List<String> command =
        new ArrayList<>(
            List.of(
                "xargs",
                "-0",
                "-a",
                list.toString(),
                "-n1",
                "-P2",
                "gcc",
                "-c",
                "-o",
                "/dev/null"));
    command.addAll(List.of(FLAGS.split(" ")));
    for (String headers : List.of("arch/x86/include", "include")) {
      command.addAll(List.of("-I" + tree.resolve(headers), "-I" + tree.resolve(headers + "/uapi")));
      command.addAll(
          List.of(
              "-I" + build.resolve(headers),
              "-I" + build.resolve(headers + "/generated"),
              "-I" + build.resolve(headers + "/generated/uapi")));
    }
    // Debian's configuration leaves out one file of the ladder, and with it a field that it needs.
    command.add("-DCONFIG_MCTP=1");
    command.add("-I" + tree.resolve("drivers/net/ethernet/mellanox/mlx5/core"));
    command.add("-I" + tree.resolve("security/selinux/include"));
    command.add("-I" + build.resolve("security/selinux"));
    for (String first : List.of("compiler-version.h", "kconfig.h", "compiler_types.h")) {
      command.addAll(List.of("-include", tree.resolve("include/linux/" + first).toString()));
    }
    return Job.of(command);
  }
}
