package vcgen.verifier.internal.explain;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import vcgen.frontend.Frontend;
import vcgen.frontend.derivation.Typing;
import vcgen.frontend.inference.TypeChecker;
import vcgen.frontend.program.Program;
import vcgen.frontend.source.Source;
import vcgen.invariants.theory.Theory;
import vcgen.obligations.Triple;
import vcgen.obligations.lowering.Lowering;
import vcgen.verifier.internal.TheoryShelf;

/** A corpus program, lowered. */
record Subject(Theory theory, List<Triple> triples) {
  private static final TheoryShelf THEORIES = new TheoryShelf();

  static Subject of(String path) {
    Program program = Frontend.parse(new Source(path, read(Path.of(path))));
    Typing typing =
        TypeChecker.check(
            program, new TypeChecker.Options(false, true, TypeChecker.Rules.FIRST_THAT_FITS));
    Theory theory = THEORIES.load(typing.theory(), List.of());
    Lowering lowering = new Lowering(program, theory, false, typing.policy());
    return new Subject(
        theory,
        typing.derivations().stream()
            .flatMap(derivation -> lowering.lower(derivation).stream())
            .toList());
  }

  /** The corpus programs whose text has a match for the pattern. */
  static List<String> containing(String pattern) throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("corpus"))) {
      return files
          .filter(
              file ->
                  file.toString().endsWith(".rcu")
                      && Pattern.compile(pattern).matcher(read(file)).find())
          .map(Path::toString)
          .sorted()
          .toList();
    }
  }

  private static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<Triple> illTyped() {
    return triples.stream().filter(triple -> triple.failure() != null).toList();
  }
}
