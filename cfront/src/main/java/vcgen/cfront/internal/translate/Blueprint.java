package vcgen.cfront.internal.translate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import vcgen.cfront.CStructure;
import vcgen.cfront.internal.structures.Anatomy;
import vcgen.cfront.internal.structures.Slot;
import vcgen.cfront.internal.tree.CUnit;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Head;
import vcgen.frontend.program.Program;
import vcgen.frontend.program.Struct;

/** What a structure has beside the bodies of its entry points. */
record Blueprint(Plan plan) {
  /** What is assumed of the structure as a whole. */
  List<CStructure.Assumption> assumptions() {
    Anatomy anatomy = plan.anatomy;
    List<CStructure.Assumption> listed = new ArrayList<>();
    for (Slot head : anatomy.heads().keySet()) {
      if ((head.behind() && head.variable() != null && head.variable().global())
          || (head.behind() && head.variable() == null)) {
        listed.add(
            new CStructure.Assumption(
                "same-object",
                "the heads that `"
                    + head
                    + "` points at are not replaced or freed while anything uses them",
                anatomy.at().span(),
                true));
      }
      if (plan.neverNull.contains(head) && !anatomy.foreign()) {
        listed.add(
            new CStructure.Assumption(
                "never-null",
                "`" + head + "` is set before anything follows it, and is never null from then on",
                anatomy.at().span(),
                true));
      }
    }
    Set<String> names = new HashSet<>(anatomy.foreign() ? Set.of() : anatomy.kinds().keySet());
    anatomy
        .heads()
        .keySet()
        .forEach(head -> names.add(head.member() != null ? head.member().name() : head.toString()));
    for (CUnit.Inactive region : plan.file.unit().inactive()) {
      if (!Collections.disjoint(names, region.names())) {
        listed.add(
            new CStructure.Assumption(
                "inactive",
                "the code under `"
                    + region.at().text()
                    + "` mentions the structure, but is not compiled and so not checked",
                region.at().span(),
                false));
      }
    }
    listed.addAll(new FreedObjects(plan).assumptions());
    listed.addAll(new LockResets(plan).assumptions());
    return listed;
  }

  Program program(List<Body> entries) {
    Anatomy anatomy = plan.anatomy;
    Map<Head, Set<Field>> roots = new LinkedHashMap<>();
    Set<Field> set = new HashSet<>();
    for (Slot head : anatomy.heads().keySet()) {
      roots.computeIfAbsent(plan.root(head), unused -> new LinkedHashSet<>()).add(plan.field(head));
      if (plan.neverNull.contains(head)) {
        set.add(plan.field(head));
      }
    }
    List<Struct> structs = new ArrayList<>();
    roots.forEach((root, fields) -> structs.add(new Struct(root.struct(), List.copyOf(fields))));
    for (Anatomy.Kind kind : anatomy.kinds().values()) {
      List<Field> fields =
          kind.links().keySet().stream().map(link -> plan.field(kind, link)).toList();
      structs.add(new Struct(kind.name(), fields));
      kind.links()
          .forEach(
              (link, target) -> {
                if (target.entry() == null
                    && (anatomy.foreign() || !target.kind().equals(kind.name()))) {
                  set.add(plan.field(kind, link));
                }
              });
    }
    return new Program(
        plan.file.source(),
        structs,
        List.copyOf(roots.keySet()),
        entries,
        List.of(),
        set,
        plan.file.unit().language());
  }
}
