package vcgen.frontend.inference;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import vcgen.frontend.Frontend;
import vcgen.frontend.derivation.Typing;
import vcgen.frontend.source.Source;

/** Small programs for the tests of inference. */
final class Programs {
  static final String TREE =
      "struct Node { int key; Node left; Node right; } Node<rcuRoot> root;\n";
  static final String LIST = "struct Node { int key; Node next; } Node<rcuRoot> head; int g;\n";

  private Programs() {}

  /** Types one function with these statements. */
  static Typing type(String declarations, String statements, TypeChecker.Options options) {
    return TypeChecker.check(
        Frontend.parse(
            new Source("test.rcu", declarations + "void f(int n) {\n" + statements + "\n}\n")),
        options);
  }

  static Typing type(String declarations, String statements) {
    return type(declarations, statements, new TypeChecker.Options(false, true));
  }

  /**
   * The template once for each of 1 to {@code count}, with # for the number and @ for the one
   * before.
   */
  static String repeat(int count, String template) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(i -> template.replace("#", "" + i).replace("@", "" + (i - 1)))
        .collect(Collectors.joining("\n"));
  }
}
