package vcgen.explorer;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Head;
import vcgen.frontend.program.Language;
import vcgen.frontend.program.Mutex;
import vcgen.frontend.program.Policy;
import vcgen.frontend.program.Policy.Protocol;
import vcgen.frontend.program.Program;
import vcgen.frontend.program.Struct;

/** What is the same in every state of a program: its roots, locks, structs and conventions. */
final class Stage {
  /** Two roots of an array are enough for two indices to be equal or to differ. */
  private static final int ARRAY_LENGTH = 2;

  final Language language;

  /** The head of each root, by its position in the heap. */
  final List<Head> roots = new ArrayList<>();

  final List<String> rootNames = new ArrayList<>();

  private final Policy policy;
  private final Map<String, Struct> structs = new HashMap<>();
  private final Map<String, Protocol> protocols;

  /** A root's own lock has the root's number. The named locks follow, in this order. */
  private final List<String> namedLocks = new ArrayList<>();

  private final List<Integer> guards = new ArrayList<>();

  Stage(Program program, Policy policy) {
    this.language = program.language();
    this.policy = policy;
    this.protocols = new HashMap<>(policy.counts());
    program.structs().forEach(struct -> structs.put(struct.name(), struct));
    for (Head head : program.heads()) {
      for (int i = 0; i < (head.many() ? ARRAY_LENGTH : 1); i++) {
        roots.add(head);
        rootNames.add(head.many() ? head.name() + "[" + i + "]" : head.name());
      }
    }
    List<Action> actions =
        program.bodies().stream().flatMap(b -> b.edges().stream()).map(Edge::action).toList();
    actions.forEach(this::declare);
    boolean ownLocks =
        actions.stream()
            .anyMatch(a -> a instanceof Action.Lock lock && lock.mutex() instanceof Mutex.Own);
    String usual = namedLocks.isEmpty() ? Mutex.DEFAULT.name() : namedLocks.get(0);
    for (int root = 0; root < roots.size(); root++) {
      String named = policy.guards().get(roots.get(root).name());
      guards.add(named == null && ownLocks ? root : lock(named == null ? usual : named));
    }
  }

  private void declare(Action action) {
    if (action == Action.Primitive.WRITE_BEGIN || action == Action.Primitive.WRITE_END) {
      lock(Mutex.DEFAULT.name());
    } else if (action instanceof Action.Lock lock && lock.mutex() instanceof Mutex.Named named) {
      lock(named.name());
    } else if (action instanceof Action.Count count) {
      protocols.putIfAbsent(count.base().struct(), Protocol.EAGER);
    } else if (action instanceof Action.Receive receive) {
      protocols.putIfAbsent(receive.target().struct(), Protocol.EAGER);
    }
  }

  /** The number of a named lock. */
  int lock(String name) {
    if (!namedLocks.contains(name)) {
      namedLocks.add(name);
    }
    return roots.size() + namedLocks.indexOf(name);
  }

  boolean isDefault(int lock) {
    return !isRoot(lock) && namedLocks.get(lock - roots.size()).isEmpty();
  }

  /** The lock as a message names it. */
  String lockName(int lock) {
    if (isRoot(lock)) {
      return "the lock of " + rootNames.get(lock);
    }
    return isDefault(lock) ? "the lock" : "`" + namedLocks.get(lock - roots.size()) + "`";
  }

  int guardOf(int root) {
    return guards.get(root);
  }

  boolean isRoot(int node) {
    return node >= 0 && node < roots.size();
  }

  Struct struct(String name) {
    return Objects.requireNonNull(structs.get(name));
  }

  Collection<Struct> structs() {
    return structs.values();
  }

  boolean isHidden(Field field) {
    return policy.hidden().contains(field);
  }

  boolean isTotal(Field field) {
    return policy.total().contains(field);
  }

  boolean isFixed(Field field) {
    return policy.fixed().contains(field);
  }

  boolean hasCounts() {
    return !protocols.isEmpty();
  }

  /** None if the node has no count. */
  @Nullable Protocol protocol(Node node) {
    return protocols.get(node.struct().name());
  }

  boolean isCounted(Node node) {
    return protocol(node) != null;
  }

  boolean isWeak(Node node) {
    Protocol protocol = protocol(node);
    return protocol != null && protocol.isWeak();
  }
}
