package vcgen.editor.internal.fix;

import java.util.ArrayList;
import java.util.List;

/** Repairs for a node that is freed too soon, twice or never. */
final class FreeRepairs {
  private static final String FREED = "^(?:Free|k?v?free)\\s*\\(([^,;]+)\\)\\s*;$";

  private FreeRepairs() {}

  static List<Repair> waitFirst(Complaint error, Cursor at) {
    String waiting = error.idiom().waiting();
    String title = "Wait for readers first, with `" + waiting + "`";
    List<Repair> ways = new ArrayList<>(List.of(new Repair(title, at.before(List.of(waiting)))));
    // A thread may not wait under a spinlock, so the free may have to move past the unlock.
    if (at.text().matches(FREED)) {
      for (Cursor unlock : GuardRepairs.endsAfter(error, at)) {
        ways.add(
            new Repair(
                "Wait for readers and free after `" + unlock.text() + "`",
                at.remove(),
                unlock.after(List.of(waiting, at.text()))));
      }
    }
    return ways;
  }

  static List<Repair> defer(Complaint error, Cursor at) {
    return Idiom.find(FREED, at.text()).stream()
        .flatMap(node -> error.idiom().freesLater(node).stream())
        .map(later -> new Repair("Free it later, with `" + later + "`", at.replace(later)))
        .toList();
  }

  static List<Repair> once(Cursor at) {
    return at.isSimple() && at.text().matches("(?is)\\w*free\\w*\\s*\\(.*")
        ? List.of(new Repair("Remove the second free", at.remove()))
        : List.of();
  }

  static List<Repair> free(Complaint error, Cursor at) {
    Idiom idiom = error.idiom();
    List<Repair> ways = new ArrayList<>();
    for (String name : error.names().stream().limit(1).toList()) {
      if (name.matches("(?U)\\w+")) {
        List<List<String>> frees = new ArrayList<>();
        frees.add(List.of(idiom.free(name)));
        frees.add(List.of(idiom.waiting(), idiom.free(name)));
        idiom.freesLater(name).forEach(later -> frees.add(List.of(later)));
        for (List<String> free : frees) {
          String title = "Add `" + String.join(" ", free) + "`";
          ways.add(new Repair(title, at.before(free)));
          ways.add(new Repair(title, at.after(free)));
          ways.add(new Repair(title, at.returnAround(List.of(), free)));
        }
      } else if (at.isSimple()) {
        ways.add(
            new Repair("Add `" + idiom.free(name) + "`", at.before(List.of(idiom.free(name)))));
        ways.addAll(idiom.isC() ? List.of() : nameAndFree(error, at, name));
      }
    }
    return ways;
  }

  /** The node that a store drops has no name, and the checker will tell which struct it is. */
  private static List<Repair> nameAndFree(Complaint error, Cursor at, String field) {
    String name = error.layout().unusedName("old");
    List<Repair> ways = new ArrayList<>();
    for (String struct : Idiom.find("\\bstruct\\s+(\\w+)", error.layout().buffer().text())) {
      ways.add(
          new Repair(
              "Keep `" + field + "` in a variable, and free it after a grace period",
              at.surround(
                  List.of(struct + " " + name + " = " + field + ";"),
                  at,
                  List.of(error.idiom().waiting(), error.idiom().free(name)))));
    }
    return ways;
  }

  /**
   * A new node is published before its field is set. The message names it, the old and the field.
   */
  static List<Repair> keepRest(Complaint error, Cursor at) {
    List<String> names = error.names();
    List<Repair> ways = new ArrayList<>();
    if (names.size() == 3 && at.isSimple()) {
      String field = (error.idiom().isC() ? "->" : ".") + names.get(2);
      for (String value : List.of(names.get(1) + field, names.get(1))) {
        String store = names.get(0) + field + " = " + value + ";";
        ways.add(new Repair("Add `" + store + "` first", at.before(List.of(store))));
        for (Cursor later : at.onwards()) {
          if (later.text().equals(store)) {
            ways.add(
                0,
                new Repair(
                    "Move `" + store + "` before the store",
                    at.before(List.of(store)),
                    later.remove()));
          }
        }
      }
    }
    return ways;
  }

  /** Moves the free, or the end of the section, past the last use of the node. */
  static List<Repair> postpone(Complaint error) {
    List<Repair> ways = new ArrayList<>();
    for (String name : error.names().stream().limit(1).toList()) {
      for (Cursor cause : error.related()) {
        Cursor last = cause.lastUse(name);
        if (cause.isSimple()
            && cause.declared().isEmpty()
            && last.statement().start() > cause.statement().start()) {
          List<String> moved = List.of(cause.text());
          List<Splice> added =
              last.leavesBlock() ? last.returnAround(List.of(), moved) : last.after(moved);
          ways.add(
              new Repair(
                  "Move `" + cause.text() + "` after the last use of `" + name + "`",
                  added.isEmpty() ? added : cause.remove(),
                  added));
        }
      }
    }
    return ways;
  }
}
