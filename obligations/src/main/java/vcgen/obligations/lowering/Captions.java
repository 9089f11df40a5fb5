package vcgen.obligations.lowering;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.derivation.Next;
import vcgen.frontend.derivation.Typed;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Actions;
import vcgen.frontend.program.Site;
import vcgen.frontend.program.Var;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.EnvPrinter;
import vcgen.invariants.formula.Term;
import vcgen.invariants.theory.Names;
import vcgen.obligations.Triple;

/** What reports say about the triples of one body. */
final class Captions {
  private final String function;
  private final Vocabulary vocabulary;

  /** An environment comes after one step and before several others. */
  private final Map<Env, String> printed = new HashMap<>();

  Captions(String function, Vocabulary vocabulary) {
    this.function = function;
    this.vocabulary = vocabulary;
  }

  Triple.Caption of(Step step, String text) {
    Map<Term, String> names = names(step.pre());
    String post = step.next() == Next.End.IMPOSSIBLE ? "false" : "{}";
    if (step.next() instanceof Next.To to) {
      post = print(to.typed());
      to.typed()
          .labels()
          .forEach((id, label) -> names.putIfAbsent(Vocabulary.node(to.witness(id)), label.name()));
      addVariables(to.typed().env().variables().keySet(), names);
      names.remove(Names.NULL);
    }
    Action action = step.action();
    if (action != null) {
      addVariables(Actions.used(action), names);
      addVariables(Stream.ofNullable(Actions.assigned(action)).toList(), names);
    }
    return new Triple.Caption(
        function,
        step.rule().label(),
        step.site(),
        print(step.pre()),
        action == null ? text : inSource(step.site(), text),
        post,
        names,
        step.failure());
  }

  /** The code that an action stands for, if its site says. */
  private static String inSource(Site site, String action) {
    String text = site.text();
    return text == null || text.isEmpty() ? action : text;
  }

  /** For a triple whose environment stays as it is. */
  Triple.Caption standing(
      String rule, Site site, Typed typed, String text, @Nullable Diagnostic failure) {
    return new Triple.Caption(
        function, rule, site, print(typed), text, print(typed), names(typed), failure);
  }

  private String print(Typed typed) {
    return printed.computeIfAbsent(typed.env(), EnvPrinter::print);
  }

  private Map<Term, String> names(Typed typed) {
    Map<Term, String> names = new LinkedHashMap<>();
    names.put(Names.ROOT, vocabulary.rootName());
    new TreeMap<>(typed.labels())
        .forEach((id, label) -> names.put(Vocabulary.node(id), label.name()));
    addVariables(typed.env().variables().keySet(), names);
    return names;
  }

  private static void addVariables(Collection<Var> variables, Map<Term, String> names) {
    variables.forEach(variable -> names.put(Vocabulary.variable(variable), variable.name()));
  }
}
