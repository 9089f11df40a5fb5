package vcgen.verifier.internal;

import java.util.List;
import java.util.stream.Collectors;
import vcgen.cfront.CFrontend;
import vcgen.cfront.CTranslation;
import vcgen.frontend.Frontend;
import vcgen.frontend.source.Source;
import vcgen.verifier.Verifier;
import vcgen.verifier.VerifierOptions;
import vcgen.verifier.result.Issue;

/** The structures of one program. This is the only place that knows of both front ends. */
record Slices(List<Slice> structures, List<Issue> issues, List<CTranslation.Contract> contracts) {
  /**
   * Reads the files.
   *
   * @throws InputException if they cannot be judged
   */
  static Slices read(List<Source> files, VerifierOptions options) {
    if (!Verifier.isC(files.get(0).path())) {
      return new Slices(List.of(Slice.of(Frontend.parse(files.get(0)))), List.of(), List.of());
    }
    // A project's own wrappers may have any names.
    if (options.skim()
        && options.c().api().isEmpty()
        && files.stream().noneMatch(CFrontend::mentionsRcu)) {
      return new Slices(List.of(), List.of(), List.of());
    }
    CTranslation read = CFrontend.translate(files, options.c());
    return new Slices(
        read.structures().stream().map(Slice::of).toList(),
        read.diagnostics().stream().map(Issue::of).toList(),
        read.contracts());
  }

  static List<CTranslation.Part> parts(List<Source> files) {
    return files.size() == 1
        ? List.of(new CTranslation.Part(files.get(0), 0))
        : CFrontend.parts(files);
  }

  /** What the spans refer to. */
  static Source whole(List<Source> files) {
    return files.size() == 1
        ? files.get(0)
        : new Source(
            files.get(0).path(),
            files.stream()
                .map(file -> file.text().endsWith("\n") ? file.text() : file.text() + "\n")
                .collect(Collectors.joining()));
  }
}
