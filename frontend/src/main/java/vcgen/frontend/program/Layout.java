package vcgen.frontend.program;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the structs of a program and a policy say about its fields. */
public final class Layout {
  private final Program program;
  private final Policy policy;
  private final SortedSet<Field> fields = new TreeSet<>();
  private final Map<String, List<Field>> byStruct = new HashMap<>();
  private final Map<String, SortedSet<String>> reach = new HashMap<>();

  public Layout(Program program, Policy policy) {
    this.program = program;
    this.policy = policy;
    for (Struct struct : program.structs()) {
      fields.addAll(struct.fields());
      byStruct.put(struct.name(), struct.fields());
    }
    for (Struct struct : program.structs()) {
      SortedSet<String> found = new TreeSet<>();
      addReach(struct.name(), found);
      reach.put(struct.name(), Collections.unmodifiableSortedSet(found));
    }
  }

  private void addReach(String struct, Set<String> found) {
    if (found.add(struct)) {
      fieldsOf(struct).forEach(field -> addReach(field.target(), found));
    }
  }

  public Program program() {
    return program;
  }

  public Policy policy() {
    return policy;
  }

  public List<Field> fieldsOf(String struct) {
    return Objects.requireNonNull(byStruct.get(struct));
  }

  /** The fields of the struct that readers may follow. */
  public List<Field> shownOf(String struct) {
    return fieldsOf(struct).stream().filter(field -> !isHidden(field)).toList();
  }

  /** The structs of the nodes that may lie at or below one of this struct. */
  public SortedSet<String> reach(String struct) {
    return Objects.requireNonNull(reach.get(struct));
  }

  /** The fields of those structs that pass the test. */
  public SortedSet<Field> below(String struct, Predicate<Field> test) {
    return where(field -> reach(struct).contains(field.struct()) && test.test(field));
  }

  public SortedSet<Field> where(Predicate<Field> test) {
    return fields.stream().filter(test).collect(Collectors.toCollection(TreeSet::new));
  }

  /** Whether following the field can lead back to its own struct. */
  public boolean isRecursive(Field field) {
    return reach(field.target()).contains(field.struct());
  }

  public boolean isHidden(Field field) {
    return policy.hidden().contains(field);
  }

  public boolean isTotal(Field field) {
    return policy.total().contains(field);
  }

  public Policy.@Nullable Protocol protocol(String struct) {
    return policy.counts().get(struct);
  }

  public boolean isWeak(String struct) {
    Policy.Protocol protocol = protocol(struct);
    return protocol != null && protocol.isWeak();
  }

  /** Whether the field leads to something that goes wherever a counted node above it goes. */
  public boolean isPart(Field field) {
    Set<String> counted = policy.counts().keySet();
    return !isHidden(field)
        && Collections.disjoint(reach(field.target()), counted)
        && counted.stream().anyMatch(struct -> reach(struct).contains(field.struct()));
  }
}
