package vcgen.cfront.internal.parse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What matters of a compiler's command line. Paths are absolute. */
record Flags(
    List<String> quoted,
    List<String> folders,
    Map<String, String> macros,
    List<String> included,
    boolean system) {
  private static final List<String> WITH_VALUE =
      List.of("-include", "-imacros", "-isystem", "-iquote", "-idirafter", "-I", "-D", "-U");

  static Flags of(List<String> line, Path directory) {
    Flags flags =
        new Flags(
            new ArrayList<>(),
            new ArrayList<>(),
            new LinkedHashMap<>(),
            new ArrayList<>(),
            !line.contains("-nostdinc"));
    List<String> late = new ArrayList<>();
    for (Iterator<String> words = line.iterator(); words.hasNext(); ) {
      String word = words.next();
      String flag = WITH_VALUE.stream().filter(word::startsWith).findFirst().orElse("");
      if (flag.isEmpty() || (word.equals(flag) && !words.hasNext())) {
        continue;
      }
      String value = word.equals(flag) ? words.next() : word.substring(flag.length());
      switch (flag) {
        case "-D" ->
            flags.macros.put(
                value.split("=", 2)[0], value.contains("=") ? value.split("=", 2)[1] : "1");
        case "-U" -> flags.macros.remove(value);
        case "-I" -> flags.folders.add(absolute(directory, value));
        case "-iquote" -> flags.quoted.add(absolute(directory, value));
        case "-isystem", "-idirafter" -> late.add(absolute(directory, value));
        default ->
            flags.included.add(
                Files.exists(directory.resolve(value)) ? absolute(directory, value) : value);
      }
    }
    flags.folders.addAll(late);
    return flags;
  }

  private static String absolute(Path directory, String path) {
    return directory.resolve(path).toAbsolutePath().normalize().toString();
  }
}
