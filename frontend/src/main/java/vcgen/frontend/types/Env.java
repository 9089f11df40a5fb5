package vcgen.frontend.types;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.program.Flag;
import vcgen.frontend.program.Var;

/**
 * A type environment Γ. Its paths form one tree of symbolic nodes, two of which may stand for the
 * same real node unless their paths or {@code distinct} rule it out. A variable that is not listed
 * has the type {@code undef}.
 *
 * @param waiting whether the thread is between SyncStart and SyncStop
 * @param variables the node that each variable holds: a key of {@code nodes}, ROOT or NULL. In a
 *     forest, ROOT is no node, but the place from which the paths to the roots start.
 * @param exclusion the sections of a forest, of which {@code mode} is a summary
 */
public record Env(
    Mode mode,
    boolean waiting,
    SortedMap<Var, Integer> variables,
    SortedMap<Integer, Node> nodes,
    SortedMap<Flag, Boolean> flags,
    SortedSet<Distinct> distinct,
    Exclusion exclusion,
    SortedMap<Stake, Integer> stakes) {
  public static final int ROOT = 0;
  public static final int NULL = 1;

  /** The environment in which a thread starts. */
  public static final Env EMPTY =
      new Env(
          Mode.OUTSIDE, false, new TreeMap<>(), new TreeMap<>(), new TreeMap<>(), new TreeSet<>());

  /** Two nodes that a test has told apart. */
  public record Distinct(int low, int high) implements Comparable<Distinct> {
    public static Distinct of(int a, int b) {
      return new Distinct(Math.min(a, b), Math.max(a, b));
    }

    @Override
    public int compareTo(Distinct other) {
      return low != other.low ? Integer.compare(low, other.low) : Integer.compare(high, other.high);
    }
  }

  public Env {
    variables = Collections.unmodifiableSortedMap(new TreeMap<>(variables));
    nodes = Collections.unmodifiableSortedMap(new TreeMap<>(nodes));
    flags = Collections.unmodifiableSortedMap(new TreeMap<>(flags));
    distinct = Collections.unmodifiableSortedSet(new TreeSet<>(distinct));
    stakes = Collections.unmodifiableSortedMap(new TreeMap<>(stakes));
  }

  /** An environment for one tree. */
  public Env(
      Mode mode,
      boolean waiting,
      SortedMap<Var, Integer> variables,
      SortedMap<Integer, Node> nodes,
      SortedMap<Flag, Boolean> flags,
      SortedSet<Distinct> distinct) {
    this(mode, waiting, variables, nodes, flags, distinct, Exclusion.of(mode), new TreeMap<>());
  }

  /** The nodes in which the thread has a stake of this kind. */
  public List<Integer> staked(Stake.Kind kind) {
    return kind.nodesIn(stakes);
  }

  /** Whether this is one of the roots of a forest. */
  public boolean isRoot(int id) {
    return Node.isRoot(nodes.get(id));
  }

  /** The detached nodes of one type. */
  public List<Integer> held(Node.Status status) {
    List<Integer> held = new ArrayList<>();
    nodes.forEach(
        (id, node) -> {
          if (node instanceof Node.Held owned && owned.status() == status) {
            held.add(id);
          }
        });
    return held;
  }

  /**
   * The nodes that the thread owns, or has a counted reference to, and to which no variable leads,
   * not even through the fields of others.
   */
  public List<Integer> lost() {
    return lost(variables.values());
  }

  /** The same, with other nodes to start from. */
  public List<Integer> lost(Collection<Integer> from) {
    Set<Integer> reached = new HashSet<>();
    Deque<Integer> open = new ArrayDeque<>(from);
    while (!open.isEmpty()) {
      int id = open.pop();
      Node node = nodes.get(id);
      if (reached.add(id) && node != null) {
        open.addAll(node.targets());
      }
    }
    Set<Integer> owed = new HashSet<>(staked(Stake.Kind.TOKEN));
    owed.addAll(staked(Stake.Kind.CLAIM));
    return nodes.keySet().stream()
        .filter(
            id ->
                (nodes.get(id) instanceof Node.Held || owed.contains(id)) && !reached.contains(id))
        .toList();
  }

  /** How the node hangs in the tree, if it does. The root has no link. */
  public @Nullable Link link(int node) {
    return nodes.get(node) instanceof Node.Linked linked ? linked.link() : null;
  }

  // Written out, as the generated methods are slow to start.
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Env that
            && mode == that.mode
            && waiting == that.waiting
            && variables.equals(that.variables)
            && nodes.equals(that.nodes)
            && flags.equals(that.flags)
            && distinct.equals(that.distinct)
            && exclusion.equals(that.exclusion)
            && stakes.equals(that.stakes));
  }

  @Override
  public int hashCode() {
    return Objects.hash(mode, waiting, variables, nodes, flags, distinct, exclusion, stakes);
  }
}
