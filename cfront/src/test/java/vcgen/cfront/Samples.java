package vcgen.cfront;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import vcgen.frontend.inference.TypeChecker;
import vcgen.frontend.program.Program;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.source.Source;

/** Small C files for tests, and what the translation and the type checker make of them. */
final class Samples {
  /** A pointer and a list, each with a safe updater. */
  static final String PRELUDE =
      """
      #include <linux/rculist.h>
      struct conf { int v; struct rcu_head rcu; };
      struct item { int key; struct list_head link; struct rcu_head rcu; };
      static struct conf __rcu *conf;
      static LIST_HEAD(items);
      static DEFINE_MUTEX(lock);
      int sink;
      static struct conf *take(void) {
        struct conf *c;
        mutex_lock(&lock);
        c = rcu_replace_pointer(conf, NULL, 1);
        mutex_unlock(&lock);
        return c;
      }
      void drop(void) { struct conf *c = take(); synchronize_rcu(); kfree(c); }
      void add(void) {
        struct item *i = kmalloc(sizeof(*i), GFP_KERNEL);
        if (!i) return;
        mutex_lock(&lock);
        list_add_rcu(&i->link, &items);
        mutex_unlock(&lock);
      }
      """;

  private Samples() {}

  static CTranslation translate(String text, COptions options) {
    return CFrontend.translate(List.of(new Source("sample.c", text)), options);
  }

  static CTranslation translate(String text) {
    return translate(text, COptions.DEFAULT);
  }

  /** The kinds of reason, the codes of errors, and the kinds of inferred assumption; or "ok". */
  static String outcome(CTranslation translation) {
    Set<String> found = new TreeSet<>();
    for (CStructure structure : translation.structures()) {
      structure.reasons().forEach(reason -> found.add("unsupported " + reason.kind()));
      Program program = structure.program();
      List<Diagnostic> errors =
          program == null
              ? List.of()
              : TypeChecker.check(
                      program,
                      new TypeChecker.Options(false, true, TypeChecker.Rules.FIRST_THAT_FITS))
                  .errors();
      errors.forEach(error -> found.add(error.code().label()));
      if (errors.isEmpty()) {
        structure.assumptions().stream()
            .filter(CStructure.Assumption::inferred)
            .forEach(assumption -> found.add("assumes " + assumption.kind()));
      }
    }
    return translation.structures().isEmpty()
        ? "no structure"
        : found.isEmpty() ? "ok" : String.join(", ", found);
  }
}
