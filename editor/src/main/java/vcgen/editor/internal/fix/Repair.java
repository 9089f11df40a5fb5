package vcgen.editor.internal.fix;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A change to the text, with the title that the editor's menu gives it. */
public record Repair(String title, List<Splice> splices) {
  public Repair {
    splices =
        splices.stream()
            .sorted(Comparator.comparingInt(Splice::start).thenComparingInt(Splice::end))
            .toList();
  }

  Repair(String title, List<Splice> some, List<Splice> more) {
    this(title, Stream.concat(some.stream(), more.stream()).toList());
  }

  Repair(String title, Splice splice) {
    this(title, List.of(splice));
  }

  /** Whether no two splices overlap, which the protocol requires. */
  boolean isApplicable() {
    for (int i = 1; i < splices.size(); i++) {
      if (splices.get(i).start() < splices.get(i - 1).end()) {
        return false;
      }
    }
    return !splices.isEmpty();
  }

  public String applyTo(String text) {
    StringBuilder changed = new StringBuilder();
    int done = 0;
    for (Splice splice : splices) {
      changed.append(text, done, splice.start()).append(splice.text());
      done = splice.end();
    }
    return changed.append(text, done, text.length()).toString();
  }
}
