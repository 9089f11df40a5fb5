package vcgen.verifier.evidence;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One state of a counterexample, in the user's names.
 *
 * @param nodes the roots first
 * @param threads those that take part, the acting thread first
 * @param nulls the acting thread's variables that hold null
 * @param undefined the acting thread's variables that are in U
 * @param others what holds of the symbols that a picture of the heap leaves out
 */
public record HeapState(
    List<Location> nodes,
    List<Participant> threads,
    List<String> nulls,
    List<String> undefined,
    List<String> others) {
  /** The statuses of a node that is out of the structure, and that someone answers for. */
  public static final List<String> DETACHED = List.of("unlinked", "freeable", "fresh");

  /** The status of a node that is neither in the structure nor owned. */
  public static final String LOST = "LOST";

  /** The status of a detached node that its owner lets go of without freeing it. */
  public static final String LEAKED = "LEAKED";

  /** The status of a node that the step frees. */
  public static final String FREED = "FREED";

  /** The status of memory that is pointed at, yet was not allocated before the step either. */
  public static final String UNUSED = "not allocated";

  /**
   * A location other than null.
   *
   * @param status what sets it apart from a node of the tree, such as {@code unlinked}
   * @param variables the variables that hold it; another thread's are written {@code t1.x}
   * @param readers the other threads that observe it, but for the writer
   * @param waitsFor its entry in the free list, if it has one
   */
  public record Location(
      String name,
      String struct,
      List<String> status,
      List<Arrow> fields,
      List<String> variables,
      List<String> readers,
      Optional<List<String>> waitsFor) {
    public Location {
      status = List.copyOf(status);
      fields = List.copyOf(fields);
      variables = List.copyOf(variables);
      readers = List.copyOf(readers);
      waitsFor = waitsFor.map(List::copyOf);
    }
  }

  /** A field, with the node that it points at unless it is null. */
  public record Arrow(String field, @Nullable String target) {}

  /** A thread, with what it is doing and the nodes that it observes. */
  public record Participant(String name, List<String> status, List<String> observes) {
    public Participant {
      status = List.copyOf(status);
      observes = List.copyOf(observes);
    }
  }

  public HeapState {
    nodes = List.copyOf(nodes);
    threads = List.copyOf(threads);
    nulls = List.copyOf(nulls);
    undefined = List.copyOf(undefined);
    others = List.copyOf(others);
  }
}
