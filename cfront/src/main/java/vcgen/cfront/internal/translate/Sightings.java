package vcgen.cfront.internal.translate;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.CStructure;
import vcgen.cfront.internal.contracts.Clause;
import vcgen.cfront.internal.structures.Slot;
import vcgen.cfront.internal.tree.CFunction;
import vcgen.frontend.source.Span;

/** What one translation of an entry point came across. */
final class Sightings {
  /**
   * An update, or a use of a node outside any read section.
   *
   * @param head nothing if it is not known
   * @param early whether the function could still be alone, as it sets things up
   * @param opened whether the function has had a read section of its own by then
   */
  record Access(
      @Nullable Slot head,
      boolean updates,
      Set<Slot> locks,
      boolean early,
      boolean opened,
      List<Integer> position,
      Span span,
      boolean callback) {}

  final Set<Access> accesses = new LinkedHashSet<>();

  /** The locks that it takes, and those that it says are held, with their addresses. */
  final Map<Slot, CTerm> taken = new LinkedHashMap<>();

  final Map<Slot, CTerm> hinted = new LinkedHashMap<>();
  final Set<Slot> asserted = new HashSet<>();

  /** The marks of each path that has ended after an update with no lock. */
  final Set<Set<Object>> updating = new HashSet<>();

  /** The parameters in whose objects it uses a head. */
  final Set<CTerm> objects = new HashSet<>();

  /** The heads that it may make null, and those that it follows with no test. */
  final Set<Slot> nulled = new HashSet<>();

  final Set<Slot> trusted = new HashSet<>();
  final Set<Slot> stored = new HashSet<>();
  final Set<Slot> setEarly = new HashSet<>();

  /** Where it compares a member of one node with that of another. */
  @Nullable Span keys;

  boolean sleeps;
  boolean retires;

  /** Whether it does what is only safe with no reader, as it sets up or at another time. */
  boolean hastyEarly;

  boolean hasty;
  boolean freesLinked;
  boolean freesObject;
  boolean retiresObject;
  int[] unregistered = new int[0];

  /**
   * The clauses whose pointer some path took for a node, and where a path ended without doing so.
   */
  final Set<Clause> adopted = new HashSet<>();

  final Map<Clause, Span> unused = new LinkedHashMap<>();

  /** The functions that it hands to other code, and those that it starts as threads. */
  final Set<CFunction> released = new LinkedHashSet<>();

  final Map<CFunction, Set<CTerm>> spawned = new LinkedHashMap<>();

  final Map<String, CStructure.Assumption> assumptions = new LinkedHashMap<>();

  /** The clauses that were inferred and used, for this and other functions. */
  final Map<CFunction, Set<Clause>> inferred = new LinkedHashMap<>();

  boolean mayStoreTo(Slot head) {
    return stored.contains(head)
        || nulled.contains(head)
        || accesses.stream()
            .anyMatch(
                access ->
                    access.updates() && (access.head() == null || head.equals(access.head())));
  }

  void assume(String kind, String message, Span span, boolean guessed) {
    assumptions.putIfAbsent(message, new CStructure.Assumption(kind, message, span, guessed));
  }

  void infer(CFunction function, Clause clause, Span span) {
    inferred.computeIfAbsent(function, unused -> new LinkedHashSet<>()).add(clause);
    assume(
        clause.word().label(),
        "`" + function + ": " + clause.text() + "`: " + meaning(clause, function),
        span,
        true);
  }

  private static String meaning(Clause clause, CFunction function) {
    String subject = "`" + clause.subject() + "`";
    return switch (clause.word()) {
      case READER -> "its callers are in a read section";
      case HOLDS -> "its callers hold " + subject;
      case ALONE -> "no other thread uses the structure while it sets it up or takes it down";
      case LAST -> "no writer or new reader comes once it takes the head down";
      case TAKES ->
          subject
              + " is a node that nothing else uses, and is the caller's again only if it is not"
              + " published";
      case REMOVES ->
          subject
              + " is linked, under a head that the function's lock guards, and nobody else removes"
              + " it";
      case BORROWS ->
          function.defined()
              ? subject + " stays valid during the call"
              : "it neither keeps nor frees the node, nor writes its links";
      case PUTS -> "the caller hands over a reference to " + subject;
      case PINS -> "the caller has a reference to " + subject;
      default ->
          switch (clause.subject()) {
            case "owned" -> "the caller takes over the node";
            case "seen" -> "the caller uses the node only while it keeps its section or lock";
            case "counted" -> "the caller gets a reference, and drops it";
            default -> "the caller only passes the node back";
          };
    };
  }
}
