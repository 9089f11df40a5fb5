package vcgen.frontend.inference;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.derivation.Typing;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Layout;
import vcgen.frontend.program.Mutex;
import vcgen.frontend.program.Policy;
import vcgen.frontend.program.Program;
import vcgen.frontend.source.Code;
import vcgen.frontend.source.Diagnostic;

/** Finds the policy of a program, by typing it under one and revising that from the clues. */
final class Guessing {
  private static final Comparator<Typing> BLAME =
      Comparator.comparingLong(Guessing::errors)
          .thenComparingInt(typing -> typing.errors().stream().mapToInt(Guessing::doubt).sum());

  private final Program program;
  private final TypeChecker.Options options;
  private final List<Action> actions;

  private Guessing(Program program, TypeChecker.Options options) {
    this.program = program;
    this.options = options;
    this.actions =
        program.bodies().stream().flatMap(body -> body.edges().stream()).map(Edge::action).toList();
  }

  /** The typing of a forest under the policy that leaves the fewest errors. */
  static Typing best(Program program, TypeChecker.Options options) {
    return new Guessing(program, options).search();
  }

  private Typing search() {
    Set<Mutex> locks = locks();
    Map<String, String> guards = new HashMap<>();
    String first =
        locks.stream()
            .filter(Mutex.Named.class::isInstance)
            .map(lock -> ((Mutex.Named) lock).name())
            .findFirst()
            .orElse(Mutex.DEFAULT.name());
    program.heads().forEach(head -> guards.put(head.name(), first));
    Map<String, Policy.Protocol> counts = new HashMap<>();
    countedStructs().forEach(struct -> counts.put(struct, Policy.Protocol.EAGER));
    boolean contested = locks.size() > 1 || locks.stream().anyMatch(Mutex.Own.class::isInstance);
    Typing best = under(guards, counts, contested);
    for (String struct : countedStructs()) {
      for (Policy.Protocol protocol : Policy.Protocol.values()) {
        if (errors(best) > 0 && protocol != Policy.Protocol.EAGER) {
          Map<String, Policy.Protocol> other = new HashMap<>(best.policy().counts());
          other.put(struct, protocol);
          Typing typing = under(guards, other, contested);
          best = BLAME.compare(typing, best) < 0 ? typing : best;
        }
      }
    }
    return best;
  }

  private Typing under(
      Map<String, String> guards, Map<String, Policy.Protocol> counts, boolean contested) {
    Policy start = new Policy(guards, Set.of(), Set.of(), counts, Set.of());
    if (contested) {
      Clues votes = new Clues(true);
      Policy lenient = settle(start, votes).policy();
      start = new Policy(votes.guards(guards), lenient.hidden(), lenient.total(), counts, Set.of());
    }
    return settle(start, new Clues(false));
  }

  /** Clues only ever accumulate, and each field is taken up and given up at most once. */
  private Typing settle(Policy start, Clues clues) {
    Policy policy = revised(start, clues);
    while (true) {
      Typing typing = TypeChecker.check(program, options, new Layout(program, policy), clues);
      Policy next = revised(policy, clues);
      if (next.equals(policy)) {
        return typing;
      }
      policy = next;
    }
  }

  private Policy revised(Policy policy, Clues clues) {
    Layout layout = new Layout(program, policy);
    Set<Field> hidden =
        layout.where(
            field ->
                (layout.isHidden(field)
                        || (clues.wantsHidden.contains(field) && mayHide(layout, field)))
                    && !clues.followed.contains(field));
    Set<Field> total =
        layout.where(
            field ->
                (layout.isTotal(field)
                        || (clues.wantsTotal.contains(field) && mayBeTotal(layout, field)))
                    && !clues.leftNull.contains(field));
    Set<Field> fixed =
        layout.where(field -> layout.isPart(field) && !clues.changed.contains(field));
    return new Policy(policy.guards(), hidden, total, policy.counts(), fixed);
  }

  /** A private list is a chain that the program builds and follows. */
  private boolean mayHide(Layout layout, Field field) {
    return layout.isRecursive(field)
        && actions.stream()
            .anyMatch(
                action ->
                    action instanceof Action.Store store
                        && store.field().equals(field)
                        && store.value() != null)
        && actions.stream()
            .anyMatch(action -> action instanceof Action.Load load && load.field().equals(field));
  }

  /** An unlink does not say which field it changes, so none that it may change is total. */
  private boolean mayBeTotal(Layout layout, Field field) {
    return program.initiallySet().contains(field)
        && !layout.isRecursive(field)
        && actions.stream()
            .noneMatch(
                action ->
                    action instanceof Action.Unlink unlink
                        && unlink.field().target().equals(field.target()));
  }

  private Set<Mutex> locks() {
    Set<Mutex> locks = new LinkedHashSet<>();
    for (Action action : actions) {
      if (action instanceof Action.Lock lock) {
        locks.add(lock.mutex());
      } else if (action == Action.Primitive.WRITE_BEGIN) {
        locks.add(Mutex.DEFAULT);
      }
    }
    return locks;
  }

  private SortedSet<String> countedStructs() {
    SortedSet<String> structs = new TreeSet<>();
    for (Action action : actions) {
      if (action instanceof Action.Count count) {
        structs.add(count.base().struct());
      } else if (action instanceof Action.Receive receive) {
        structs.add(receive.target().struct());
      }
    }
    return structs;
  }

  /**
   * How strongly an error says that the protocol is wrong, and not the code. An unlink after the
   * last put all but shows that the container has no reference.
   */
  private static int doubt(Diagnostic error) {
    if (Rule.UNLINK.label().equals(error.rule()) && error.code() == Code.SHAPE) {
      return 2;
    }
    return error.code() == Code.COUNT && !Rule.EXIT.label().equals(error.rule()) ? 1 : 0;
  }

  private static long errors(Typing typing) {
    return typing.errors().size();
  }
}
