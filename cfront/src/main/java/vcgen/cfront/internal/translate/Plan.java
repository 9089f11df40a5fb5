package vcgen.cfront.internal.translate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.contracts.Clause;
import vcgen.cfront.internal.flow.Functions;
import vcgen.cfront.internal.flow.Intrinsic;
import vcgen.cfront.internal.structures.Anatomy;
import vcgen.cfront.internal.structures.Slot;
import vcgen.cfront.internal.tree.CFunction;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.Member;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Head;
import vcgen.frontend.source.Span;

/**
 * How one structure is translated. It starts as a survey, in which every lock is followed and the
 * graphs are thrown away; the {@link Planner} then fills it in.
 */
final class Plan {
  /**
   * What protects a head. An update needs all the locks, so that any one of them keeps updates out.
   */
  record Guard(String name, Set<Slot> locks) {}

  /** What protects a part in place of RCU, with the assumption that says so. */
  enum Shelter {
    LOCK("locked-part", "is protected by a lock in its node"),
    COUNT("counted-part", "is kept alive by its own count");

    final String kind;
    final String words;

    Shelter(String kind, String words) {
      this.kind = kind;
      this.words = words;
    }
  }

  static final Slot EXCHANGE = Slot.named("the atomic exchange");
  static final Slot MAIN = Slot.named("main's sole right to update");
  static final Slot LAST = Slot.named("the last user's right to update");

  final Surroundings file;
  final Anatomy anatomy;
  final Set<Member> counts;
  final Set<CFunction> relevant;
  final Set<CFunction> waiting;
  final Set<CFunction> sleeping;
  final Set<CFunction> unregistering;
  final Set<CFunction> impure;
  final Set<CFunction> unmasking;
  final Set<CFunction> allocating;

  boolean surveying = true;
  Set<CFunction> locking = Set.of();
  final Map<Slot, Guard> guards = new HashMap<>();

  /** For a lock and a head, the members and the variable through which the lock is reached. */
  final Map<List<Object>, List<Object>> lockWays = new HashMap<>();

  /** The members that are given a pointer into their own node, and whether it is to its start. */
  final Map<Member, Boolean> inward = new HashMap<>();

  /** The members that may be {@link BackPointers}, and whether they are. */
  final Map<Member, Boolean> leadsBack = new HashMap<>();

  /** The structs that the file copies or fills whole. */
  final Set<CType> copied = new HashSet<>();

  /** The file's casts of a pointer to a struct to another type. */
  final Set<Functions.Disguised> disguised = new HashSet<>();

  /** The structs of which some entry point uses more than one. */
  final Set<Object> several = new HashSet<>();

  /** The heads that are taken never to be null. */
  final Set<Slot> neverNull = new HashSet<>();

  /** Whether callers hold a lock around a guard, and whether that counts as a part of the guard. */
  boolean hasOuterLock;

  boolean usesOuterLock;

  /** Whether the container has no reference to a counted node. */
  boolean weak;

  /** Whether some entry point unlinks a node that it has found by itself. */
  boolean unlinksFound;

  /** Whether the address of a node is stored as a number. */
  boolean keptAsNumber;

  /** How many instructions have been translated, in all rounds. */
  int steps;

  /** The links to parts that something other than RCU protects. */
  final Map<Member, Shelter> shelteredParts = new LinkedHashMap<>();

  /** The locks that each entry point takes by itself, so that its callers cannot hold them. */
  final Map<CFunction, Set<Slot>> taken = new HashMap<>();

  /** The heads in objects that only other files set. */
  final Set<Slot> unwritten = new HashSet<>();

  /** Where an entry point that removes nodes compares the keys of two. */
  final Map<CFunction, Span> keyed = new LinkedHashMap<>();

  /** Where the last reference to a node of each kind is dropped. */
  final Map<String, Span> lastPuts = new LinkedHashMap<>();

  /** The kinds of node that the file allocates or frees, and those that it takes from callers. */
  final Set<String> managed = new HashSet<>();

  final Set<String> registered = new HashSet<>();

  /** The recursive functions that are checked as entry points, instead of being inlined again. */
  final Set<CFunction> recursive = new LinkedHashSet<>();

  /** The flavour of RCU, once one has been used. */
  @Nullable Long flavour;

  /** Whether some entry point hands a node over to its caller, who may then hand it back. */
  boolean callersOwn;

  /** Whether a thread other than {@code main} starts threads. */
  boolean threadsSpawn;

  /** The links to parts that change while their node is shared. */
  final Set<Member> replacedParts = new HashSet<>();

  Plan(Surroundings file, Anatomy anatomy, Set<Member> counts) {
    this.file = file;
    this.anatomy = anatomy;
    this.counts = counts;
    Functions functions = file.functions();
    Set<Object> things = anatomy.mentions();
    if (!anatomy.foreign()) {
      things.add(Functions.Trait.OBSCURE);
      for (Object thing : functions.mentioned()) {
        if (thing instanceof Functions.Whole whole) {
          copied.add(whole.struct());
          if (holdsHead(whole.struct()) || anatomy.primary(whole.struct()) != null) {
            things.add(whole);
          }
        } else if (thing instanceof Functions.Disguised cast) {
          disguised.add(cast);
        }
      }
    }
    relevant = functions.reaching(things);
    List<Object> waits =
        new ArrayList<>(
            anatomy.foreign()
                ? List.of()
                : List.of(Intrinsic.WAIT, Intrinsic.SPAWN, Intrinsic.JOIN, Intrinsic.REGISTER));
    functions.mentioned().stream()
        .filter(
            thing ->
                thing instanceof CFunction function
                    && file.book().find(function, Clause.Word.UNMODELLED) != null)
        .forEach(waits::add);
    waiting = functions.reaching(waits);
    List<Object> sleeps = new ArrayList<>(marked(Clause.Word.SLEEPS));
    sleeps.add(Intrinsic.SLEEP);
    sleeping = functions.reaching(sleeps);
    unregistering = functions.reaching(marked(Clause.Word.UNREGISTERS));
    allocating = functions.reaching(List.of(Intrinsic.ALLOCATE));
    unmasking = functions.reaching(List.of(Intrinsic.UNMASK, Intrinsic.RESTORE));
    impure = functions.reaching(List.of(Functions.Trait.IMPURE));
  }

  /** Whether the file neither allocates nor frees nodes of a kind. A survey cannot know yet. */
  boolean mayBeLent(String kind) {
    return !file.strict()
        && !managed.contains(kind)
        && counts.isEmpty()
        && anatomy.kind(kind).primary();
  }

  /** Whether its heads only point at objects of other code, whose rules for them are not known. */
  boolean pointsOutside() {
    return !anatomy.foreign()
        && anatomy.kinds().values().stream()
            .allMatch(
                kind ->
                    kind.links().isEmpty()
                        && !managed.contains(kind.name())
                        && kind.struct() != null
                        && !kind.struct().hidden());
  }

  /** Whether nodes of a kind stay their callers', who get them back when they are unlinked. */
  boolean isLent(String kind) {
    return !surveying && registered.contains(kind) && mayBeLent(kind);
  }

  Anatomy.Target target(Slot head) {
    return Objects.requireNonNull(anatomy.heads().get(head));
  }

  /** Whether it is a lock of the program, and not one that only the model has. */
  static boolean isReal(Slot lock) {
    return !List.of(MAIN, EXCHANGE, LAST).contains(lock);
  }

  /** What has to be one and the same for a head or lock to be so. */
  static Object objectOf(Slot slot) {
    CType.Compound owner = slot.owner();
    return owner != null ? owner : slot.variable() != null && slot.inObject() ? "parameter" : slot;
  }

  boolean isMany(Slot head) {
    return head.isArray()
        || (head.behind() && !(head.inObject() && head.variable() != null))
        || several.contains(objectOf(head));
  }

  /** Whether each root of the head has its own lock, beside it in one struct. */
  boolean hasOwnLock(Slot head) {
    Guard guard = guards.get(head);
    return guard != null
        && guard.locks().size() == 1
        && !head.isArray()
        && !head.behind()
        && head.owner() != null
        && several.contains(head.owner())
        && head.owner().equals(guard.locks().iterator().next().owner());
  }

  /** The heads that are fields of one root, because they share its lock. */
  List<Slot> beside(Slot head) {
    return anatomy.heads().keySet().stream()
        .filter(
            other ->
                other.equals(head)
                    || (hasOwnLock(head)
                        && hasOwnLock(other)
                        && Objects.equals(guards.get(head), guards.get(other)))
                    || (isParameter(head) && isParameter(other)))
        .toList();
  }

  private static boolean isParameter(Slot head) {
    return head.variable() != null && head.inObject();
  }

  Head root(Slot head) {
    String name = beside(head).get(0).toString();
    int earlier =
        (int)
            anatomy.heads().keySet().stream()
                .takeWhile(other -> !beside(head).contains(other))
                .filter(other -> other.toString().equals(name))
                .count();
    String unique = earlier == 0 ? name : name + "#" + (earlier + 1);
    return new Head(unique, "the head " + unique, isMany(head));
  }

  Field field(Slot head) {
    Member member = head.member();
    boolean first = beside(head).get(0).equals(head) || isParameter(head);
    return new Field(
        root(head).struct(), first || member == null ? "" : member.name(), target(head).kind());
  }

  Field field(Anatomy.Kind kind, Member link) {
    boolean ambiguous =
        kind.links().keySet().stream().filter(other -> other.name().equals(link.name())).count()
            > 1;
    return new Field(
        kind.name(),
        ambiguous ? link.toString() : link.name(),
        Objects.requireNonNull(kind.links().get(link)).kind());
  }

  /** Whether the struct has a head in it. */
  boolean holdsHead(CType type) {
    return type.element() instanceof CType.Compound struct
        && struct.members().stream()
            .anyMatch(
                member -> anatomy.heads().containsKey(Slot.of(member)) || holdsHead(member.type()));
  }

  /** Whether the struct has a link in it. */
  boolean holdsLink(Anatomy.Kind kind, CType type) {
    return type.element() instanceof CType.Compound struct
        && struct.members().stream()
            .anyMatch(member -> kind.links().containsKey(member) || holdsLink(kind, member.type()));
  }

  /** The entry points that take a lock for their callers, or with -1, release it. */
  List<CFunction> wrappers(Slot lock, int change) {
    Set<CFunction> users = file.functions().reaching(List.of(lock.mention()));
    return file.entries().functions().stream()
        .filter(
            function -> users.contains(function) && file.functions().locksTaken(function) == change)
        .toList();
  }

  boolean isCounted(Anatomy.Kind kind) {
    return counts.stream()
        .anyMatch(
            count ->
                holds(kind.struct(), count)
                    || kind.wrappers().stream().anyMatch(wrapper -> holds(wrapper.owner(), count)));
  }

  static boolean holds(@Nullable CType type, Member wanted) {
    return type != null
        && type.element() instanceof CType.Compound struct
        && struct.members().stream()
            .anyMatch(member -> member.equals(wanted) || holds(member.type(), wanted));
  }

  private List<Object> marked(Clause.Word word) {
    return file.functions().mentioned().stream()
        .filter(
            thing ->
                thing instanceof CFunction function && file.book().find(function, word) != null)
        .toList();
  }
}
