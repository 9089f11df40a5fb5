package vcgen.obligations.lowering;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Head;
import vcgen.frontend.program.Layout;
import vcgen.frontend.program.Mutex;
import vcgen.frontend.program.Policy;
import vcgen.frontend.program.Program;
import vcgen.frontend.program.Struct;
import vcgen.invariants.formula.Term;
import vcgen.invariants.formula.Terms;
import vcgen.invariants.query.Fact;
import vcgen.invariants.theory.Argument;
import vcgen.invariants.theory.Names;

/** What a program declares, and what its policy adds, as hypotheses that no step changes. */
final class Statics {
  private final View view;
  private final Vocabulary vocabulary;
  private final List<Fact> facts = new ArrayList<>();

  private Statics(View view) {
    this.view = view;
    this.vocabulary = view.vocabulary;
  }

  static List<Fact> of(View view) {
    Statics statics = new Statics(view);
    Vocabulary vocabulary = view.vocabulary;
    for (Field field : vocabulary.fields()) {
      String name = field.struct() + "." + field.name();
      statics.add(
          name,
          "`" + name + "` points to a `" + field.target() + "`",
          view.denote(
              "declares",
              vocabulary.struct(field.struct()),
              vocabulary.field(field),
              vocabulary.struct(field.target())));
    }
    if (vocabulary.isForest()) {
      statics.forest(vocabulary.layout());
    } else {
      // Every environment repeats this one, so each triple proves it again.
      statics.add(
          "root",
          "the root is a `" + vocabulary.rootStruct() + "`",
          view.denote("instance", Names.ROOT, vocabulary.struct(vocabulary.rootStruct())));
    }
    return statics.facts;
  }

  private void forest(Layout layout) {
    Program program = layout.program();
    Policy policy = layout.policy();
    PolicyLimits.check(layout, vocabulary.isCounted());
    for (Struct struct : program.structs()) {
      add(
          struct.name() + ":leads",
          "the structs at or below a `" + struct.name() + "` are " + layout.reach(struct.name()),
          view.denote(
              "reaches",
              View.one(vocabulary.struct(struct.name())),
              structs(layout.reach(struct.name()))));
    }
    add(
        "fields",
        "the hidden fields are "
            + names(policy.hidden())
            + ", and the total ones "
            + names(policy.total()),
        view.denote("marks", view.fields(policy.hidden()), view.fields(policy.total())));
    program.heads().forEach(head -> head(head, policy.guards().get(head.name())));
    for (String lock : locks(program)) {
      add(
          "lock " + lock,
          "this lock belongs to no root",
          view.denote("named", Vocabulary.lock(lock)));
    }
    if (vocabulary.isCounted()) {
      add(
          "protocols",
          "the counts follow the protocols " + policy.counts(),
          view.denote(
              "protocols",
              counted(policy, protocol -> true),
              counted(policy, protocol -> protocol == Policy.Protocol.LATE),
              counted(policy, Policy.Protocol::isWeak),
              counted(policy, protocol -> protocol == Policy.Protocol.WEAK)));
      add(
          "parts",
          "the parts of counted nodes hang from " + names(layout.where(layout::isPart)),
          view.denote(
              "parts", view.fields(layout.where(layout::isPart)), view.fields(policy.fixed())));
    }
  }

  private void head(Head head, @Nullable String guard) {
    Term term = vocabulary.head(head.name());
    String name = "`" + head.name() + "`";
    add(
        head.name() + ":struct",
        name + " is a `" + head.struct() + "`",
        view.denote("heads", term, vocabulary.struct(head.struct())));
    if (!head.many()) {
      add(head.name() + ":one", name + " is one root", view.denote("unique", term));
    }
    add(
        head.name() + ":lock",
        name
            + " changes under "
            + (guard == null ? "its own lock" : guard.isEmpty() ? "the lock" : "`" + guard + "`"),
        guard == null
            ? view.denote("selfGuarded", term)
            : view.denote("guardedBy", term, Vocabulary.lock(guard)));
  }

  private static SortedSet<String> locks(Program program) {
    SortedSet<String> locks = new TreeSet<>(Set.of(Mutex.DEFAULT.name()));
    for (Body body : program.bodies()) {
      for (Edge edge : body.edges()) {
        if (edge.action() instanceof Action.Lock lock
            && lock.mutex() instanceof Mutex.Named named) {
          locks.add(named.name());
        }
      }
    }
    return locks;
  }

  private Argument counted(Policy policy, Predicate<Policy.Protocol> test) {
    return structs(
        policy.counts().entrySet().stream()
            .filter(entry -> test.test(entry.getValue()))
            .map(Map.Entry::getKey)
            .toList());
  }

  private Argument structs(Collection<String> names) {
    return new Argument.Many(names.stream().map(vocabulary::struct).toList());
  }

  private static List<String> names(Collection<Field> fields) {
    return fields.stream().map(Field::name).toList();
  }

  private void add(String name, String words, Term formula) {
    if (!formula.equals(Terms.TRUE)) {
      facts.add(new Fact(name, words, formula));
    }
  }
}
