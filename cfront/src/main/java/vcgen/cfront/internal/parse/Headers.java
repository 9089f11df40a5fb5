package vcgen.cfront.internal.parse;

import java.io.File;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.cdt.core.dom.ast.IFileNomination;
import org.eclipse.cdt.core.index.IIndexFileLocation;
import org.eclipse.cdt.internal.core.parser.IMacroDictionary;
import org.eclipse.cdt.internal.core.parser.scanner.InternalFileContent;
import org.eclipse.cdt.internal.core.parser.scanner.InternalFileContentProvider;
import org.jspecify.annotations.Nullable;

/** Gives the preprocessor each header: a real one, the model's, or a stand-in. */
final class Headers extends InternalFileContentProvider {
  /** A header that includes itself twice would never end. */
  private static final int MAX_INCLUSIONS = 100_000;

  private record Version(String path, long modified, long length, int models) {}

  /** Headers are shared by the files of a run, for as long as memory allows. */
  private static final Map<Version, SoftReference<Header>> CACHE = new ConcurrentHashMap<>();

  private static final Map<String, Set<String>> DEFINED = new ConcurrentHashMap<>();

  private final Setup setup;
  private final Set<String> pinned = new HashSet<>();
  private final Map<String, Optional<Header>> seen = new HashMap<>();
  private final int models;
  private int inclusions;

  Headers(Setup setup) {
    this.setup = setup;
    for (String model : setup.models()) {
      boolean builtIn = model.startsWith(ModelFiles.FOLDER);
      String text =
          builtIn
              ? ModelFiles.text(model.substring(ModelFiles.FOLDER.length()))
              : KernelTree.read(Path.of(model), "the API header");
      pinned.addAll(
          builtIn
              ? DEFINED.computeIfAbsent(text, HeaderText::definedIn)
              : HeaderText.definedIn(text));
      seen.put(model, Optional.of(Header.of(text.toCharArray())));
    }
    models = pinned.hashCode();
  }

  @Override
  public boolean getInclusionExists(String path) {
    return text(path).isPresent();
  }

  @Override
  public @Nullable InternalFileContent getContentForInclusion(
      String path, IMacroDictionary macros) {
    // Directives give no tokens, so nothing else could stop a run of them.
    if (overflowed() || Thread.currentThread().isInterrupted() || givesNothing(path, macros)) {
      return new InternalFileContent(path, InternalFileContent.InclusionKind.SKIP_FILE);
    }
    inclusions += text(path).isPresent() ? 1 : 0;
    return text(path).map(header -> new InternalFileContent(path, header.text())).orElse(null);
  }

  @Override
  public @Nullable InternalFileContent getContentForInclusion(
      IIndexFileLocation location, String path) {
    return null;
  }

  /**
   * For such a header CDT looks for no guard, and so reports only a real {@code #pragma once}. It
   * is slower to read, so not all are treated that way.
   */
  @Override
  public boolean shouldIndexAllHeaderVersions(String path) {
    return text(path).map(Header::guard).isEmpty();
  }

  @Override
  public @Nullable IFileNomination isIncludedWithPragmaOnceSemantics(String path) {
    return shouldIndexAllHeaderVersions(path)
        ? super.isIncludedWithPragmaOnceSemantics(real(path))
        : null;
  }

  @Override
  public void reportPragmaOnceSemantics(String path, IFileNomination nomination) {
    if (shouldIndexAllHeaderVersions(path)) {
      super.reportPragmaOnceSemantics(real(path), nomination);
    }
  }

  String textOf(String path) {
    return text(path).map(header -> header.text().toString()).orElse("");
  }

  /** One header may be reached by several paths. */
  private String real(String path) {
    try {
      return text(path).isPresent() ? new File(path).getCanonicalPath() : path;
    } catch (IOException e) {
      return path;
    }
  }

  private boolean givesNothing(String path, IMacroDictionary macros) {
    return text(path).filter(header -> header.isGuardedBy(macros)).isPresent()
        || isIncludedWithPragmaOnceSemantics(path) != null;
  }

  /** Whether headers have been left out, so that the file must not be judged. */
  boolean overflowed() {
    return inclusions > MAX_INCLUSIONS;
  }

  private Optional<Header> text(String path) {
    return seen.computeIfAbsent(path, this::find);
  }

  private Optional<Header> find(String path) {
    if (path.startsWith(Setup.LAST_RESORT)) {
      return lastResort(path.substring(Setup.LAST_RESORT.length()))
          .map(String::toCharArray)
          .map(Header::of);
    } else if (path.startsWith(ModelFiles.FOLDER)) {
      return ModelFiles.find(path.substring(ModelFiles.FOLDER.length()))
          .map(text -> Header.of(HeaderText.unpin(text, pinned)));
    }
    File file = new File(path);
    if (!file.isFile()) {
      return Optional.empty();
    }
    Version version = new Version(path, file.lastModified(), file.length(), models);
    SoftReference<Header> cached = CACHE.get(version);
    Header text = cached == null ? null : cached.get();
    if (text == null) {
      text = Header.of(HeaderText.unpin(KernelTree.read(file.toPath(), "the header"), pinned));
      CACHE.put(version, new SoftReference<>(text));
    }
    return Optional.of(text);
  }

  private Optional<String> lastResort(String name) {
    KernelTree tree = setup.tree();
    if (tree != null) {
      if (ModelFiles.setting("tree.autoconf").contains(name)) {
        return Optional.of(setup.configuration());
      }
      Optional<Path> generic =
          tree.fallbacks(name).stream().filter(Files::isRegularFile).findFirst();
      if (generic.isPresent()) {
        return Optional.of(include(generic.get().toString()));
      }
    }
    for (String standIn :
        ModelFiles.setting((tree != null ? "tree" : setup.dialect()) + ".standins")) {
      if (ModelFiles.setting(standIn).stream().anyMatch(pattern -> matches(pattern, name))) {
        return Optional.of(include(ModelFiles.FOLDER + standIn));
      }
    }
    return Optional.empty();
  }

  private static boolean matches(String pattern, String name) {
    return pattern.endsWith("*")
        ? name.startsWith(pattern.substring(0, pattern.length() - 1))
        : name.equals(pattern);
  }

  private static String include(String path) {
    return "#include \"" + path + "\"\n";
  }
}
