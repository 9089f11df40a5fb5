package vcgen.editor.internal.fix;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import vcgen.editor.internal.text.BufferLayout;

/** How a file writes the RCU primitives: as {@code .rcu}, the kernel or liburcu does. */
record Idiom(BufferLayout layout) {
  /** The statements that begin and end a section, or take and release a lock. */
  record Bracket(String open, String close) {}

  /** What the pattern's first group matches, each once. */
  static List<String> find(String pattern, String text) {
    return Pattern.compile(pattern, Pattern.UNICODE_CHARACTER_CLASS)
        .matcher(text)
        .results()
        .map(match -> match.group(1))
        .distinct()
        .toList();
  }

  boolean isC() {
    return layout.buffer().isC();
  }

  String nothing() {
    return isC() ? "NULL" : "null";
  }

  String waiting() {
    return isC() ? flavour() + "synchronize_rcu();" : "Sync;";
  }

  String free(String name) {
    return (!isC() ? "Free" : isUserSpace() ? "free" : "kfree") + "(" + name + ");";
  }

  /** C needs an {@code rcu_head} in the node, so there is one way for each that the file has. */
  List<String> freesLater(String name) {
    if (!isC()) {
      return List.of("FreeRcu(" + name + ");");
    }
    return isUserSpace()
        ? List.of()
        : find("struct\\s+rcu_head\\s+(\\w+)\\s*;", layout.buffer().text()).stream()
            .map(head -> "kfree_rcu(" + name + ", " + head + ");")
            .toList();
  }

  Bracket reading() {
    String prefix = flavour().isEmpty() ? "rcu_" : flavour();
    return isC()
        ? new Bracket(prefix + "read_lock();", prefix + "read_unlock();")
        : new Bracket("ReadBegin;", "ReadEnd;");
  }

  /** The locks that the file takes, those of the function at this offset first. */
  List<Bracket> locks(int offset) {
    List<Bracket> all = new ArrayList<>();
    Stream.concat(layout.routineAt(offset).stream(), layout.routines().stream())
        .flatMap(routine -> BufferLayout.leaves(routine.body()).stream())
        .forEach(statement -> bracket(layout.text(statement)).ifPresent(all::add));
    if (!isC()) {
      all.add(new Bracket("WriteBegin;", "WriteEnd;"));
    }
    return all.stream().filter(lock -> !lock.equals(reading())).distinct().toList();
  }

  private static Optional<Bracket> bracket(String open) {
    String close =
        open.replaceFirst("^WriteBegin\\b", "WriteEnd")
            .replaceFirst("^Lock\\b", "Unlock")
            .replaceFirst("^(\\w+)_lock_irqsave\\b", "$1_unlock_irqrestore")
            .replaceFirst("^(\\w+)_lock(_bh|_irq)?\\b", "$1_unlock$2");
    return close.equals(open) ? Optional.empty() : Optional.of(new Bracket(open, close));
  }

  private boolean isUserSpace() {
    return layout.buffer().text().contains("<urcu");
  }

  /** Such as {@code urcu_memb_}, if the file names its flavour in its calls. */
  private String flavour() {
    return find("\\b(urcu_[a-z]+_)(?:read_lock|synchronize_rcu)\\b", layout.buffer().text())
        .stream()
        .findFirst()
        .orElse("");
  }
}
