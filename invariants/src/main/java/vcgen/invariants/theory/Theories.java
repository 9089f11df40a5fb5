package vcgen.invariants.theory;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Loads a theory with those that it extends. */
public final class Theories {
  private static final List<String> BUILT_IN =
      List.of("repaired", "deferred", "forest", "counted", "published");

  private static final int MAX_FILES = 16;

  private Theories() {}

  /**
   * Loads a built-in theory by name, or any other from its file. The built-in ones are checked by
   * the build's tests, not on every run.
   *
   * @throws TheoryException if there is no such theory, or it has a fault
   */
  public static Theory load(String nameOrPath) {
    TheoryText text =
        find(nameOrPath, null)
            .orElseThrow(() -> new TheoryException(nameOrPath, missing(nameOrPath)));
    return load(text);
  }

  /**
   * As {@link #load(String)}, but a built-in theory may come without its rules. Programs are proved
   * from the actions, and the rules of forests take longer to read than all the rest.
   */
  public static Theory loadForPrograms(String nameOrPath) {
    if (!BUILT_IN.contains(nameOrPath)) {
      return load(nameOrPath);
    }
    TheoryText text = TheoryText.builtIn(nameOrPath);
    return new Theory(text, declarations(text, 1, TheoryText::beforeRules));
  }

  static Theory load(TheoryText text) {
    Theory theory = new Theory(text, declarations(text, 1, UnaryOperator.identity()));
    return text.builtIn() ? theory : theory.checked();
  }

  private static List<Declaration> declarations(
      TheoryText text, int depth, UnaryOperator<TheoryText> wanted) {
    TheoryFile file = TheoryReader.read(wanted.apply(text));
    if (!text.builtIn()) {
      Duplicates.check(file.declarations());
    }
    List<Declaration> all = new ArrayList<>();
    TheoryFile.Parent parent = file.parent();
    if (parent != null) {
      if (depth == MAX_FILES) {
        throw parent
            .place()
            .error("this theory extends itself, or a chain of more than " + MAX_FILES + " files");
      }
      all.addAll(
          declarations(
              find(parent.name(), text)
                  .orElseThrow(() -> parent.place().error(missing(parent.name()))),
              depth + 1,
              wanted));
    }
    all.addAll(file.declarations());
    return all;
  }

  private static Optional<TheoryText> find(String name, @Nullable TheoryText child) {
    if (BUILT_IN.contains(name)) {
      return Optional.of(TheoryText.builtIn(name));
    }
    try {
      Path path = child == null ? Path.of(name) : Path.of(child.path()).resolveSibling(name);
      return Files.exists(path) && !Files.isDirectory(path)
          ? Optional.of(TheoryText.read(path))
          : Optional.empty();
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  private static String missing(String name) {
    return "'"
        + name
        + "' is neither a file nor a built-in theory ("
        + String.join(", ", BUILT_IN)
        + ")";
  }
}
