package vcgen.explorer;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import vcgen.explorer.Node.Status;
import vcgen.frontend.source.Code;

/** Finds the action in the file that a fault comes from. */
final class Blame {
  private final Trace trace;
  private final List<Step> steps;
  private final Fault fault;

  private Blame(Trace trace, Fault fault) {
    this.trace = trace;
    this.steps = trace.steps();
    this.fault = fault;
  }

  static FaultingRun of(Trace trace, Fault fault) {
    return new Blame(trace, fault).assign();
  }

  private FaultingRun assign() {
    int last = steps.size() - 1;
    Step failing = steps.get(last);
    if (fault.code == Code.LEAK && fault.node >= 0) {
      int detached = lastChange(status -> status == Status.FRESH || status == Status.UNLINKED);
      // A callback, or whoever drops the last reference, takes over from the thread that unlinked.
      Node leaked = trace.end().heap().get(fault.node);
      boolean stillOwns =
          steps.get(detached).entryPoint() != null
              && leaked.owner() == steps.get(detached).thread()
              && !wasHandedOn(detached);
      int lost = stillOwns ? detached : last;
      return at(lost, fault.code, sentence(steps.get(lost)));
    } else if (fault.code == Code.USE_AFTER_FREE && fault.node >= 0) {
      int released = lastChange(status -> status == Status.RETIRED || status == Status.FREED);
      Step release = steps.get(released);
      if (release.entryPoint() != null
          && release.thread() != failing.thread()
          && wasProtected(failing.thread())) {
        return at(
            released,
            Code.EARLY_FREE,
            subject(release)
                + " frees "
                + trace.name(fault.node)
                + " too early: "
                + subject(failing)
                + " is still in its read section, and uses it");
      }
    }
    return at(last, fault.code, sentence(failing));
  }

  /** Whether the node hangs from one that has had another owner since that step. */
  private boolean wasHandedOn(int detached) {
    int above = trace.end().heap().get(fault.node).above();
    return above >= 0
        && steps.subList(detached, steps.size()).stream()
            .map(step -> step.after().heap())
            .filter(heap -> above < heap.size() && heap.get(above).isDetached())
            .map(heap -> heap.get(above))
            .anyMatch(
                parent ->
                    parent.children().contains(fault.node)
                        && parent.owner() != steps.get(detached).thread());
  }

  /** Whether the thread has been reading ever since a time when the node was in the structure. */
  private boolean wasProtected(int thread) {
    for (int i = steps.size() - 1; i >= 0; i--) {
      if (steps.get(i).after().threads().stream()
          .noneMatch(t -> t.id() == thread && t.section() == Section.READ)) {
        return false;
      } else if (has(i, status -> status == Status.LINKED)) {
        return true;
      }
    }
    return false;
  }

  /** The step since which the node's status has been of this kind. */
  private int lastChange(Predicate<Status> kind) {
    int step = steps.size() - 1;
    while (step > 0 && has(step - 1, kind)) {
      step--;
    }
    return step;
  }

  private boolean has(int step, Predicate<Status> kind) {
    List<Node> heap = steps.get(step).after().heap();
    return fault.node < heap.size() && kind.test(heap.get(fault.node).status());
  }

  /** The generic threads are right, so a fault of theirs falls on the file's latest action. */
  private FaultingRun at(int index, Code code, String message) {
    int blamed =
        IntStream.concat(
                IntStream.iterate(index, i -> i >= 0, i -> i - 1),
                IntStream.range(index, steps.size()))
            .filter(i -> steps.get(i).entryPoint() != null)
            .findFirst()
            .orElseThrow();
    Step step = steps.get(blamed);
    String entryPoint = Objects.requireNonNull(step.entryPoint());
    return new FaultingRun(trace, code, message, entryPoint, step.site().orElseThrow(), blamed);
  }

  private String sentence(Step step) {
    String text = String.format(Locale.ROOT, fault.template, trace.name(fault.node));
    return fault.whole ? text : subject(step) + " " + text;
  }

  private String subject(Step step) {
    return "`" + trace.threadName(step.thread()) + "`";
  }
}
