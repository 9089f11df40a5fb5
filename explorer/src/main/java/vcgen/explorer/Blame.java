package vcgen.explorer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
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
    if (fault.code == Code.LEAK) {
      int detached = lastChange(status -> status == Status.FRESH || status == Status.UNLINKED);
      return at(detached, fault.code, sentence(steps.get(detached)));
    } else if (fault.code == Code.USE_AFTER_FREE) {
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
    List<Step> candidates = new ArrayList<>(steps.subList(0, index + 1));
    Collections.reverse(candidates);
    candidates.addAll(steps);
    Step step = candidates.stream().filter(s -> s.entryPoint() != null).findFirst().orElseThrow();
    return new FaultingRun(
        trace, code, message, Objects.requireNonNull(step.entryPoint()), step.site().orElseThrow());
  }

  private String sentence(Step step) {
    return subject(step) + " " + String.format(Locale.ROOT, fault.template, trace.name(fault.node));
  }

  private String subject(Step step) {
    return "`" + trace.threadName(step.thread()) + "`";
  }
}
