package vcgen.frontend.desugar;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.program.Action;
import vcgen.frontend.source.InputError;
import vcgen.frontend.source.Span;
import vcgen.frontend.syntax.RcuParser.JumpContext;
import vcgen.frontend.syntax.RcuParser.ReturnContext;
import vcgen.frontend.syntax.Tree;

/** Where return, break and continue lead, and which section blocks they end on the way. */
final class Jumps {
  /** The ways out of a loop's body, and how many section blocks are open around the loop. */
  record Loop(List<Flow.Open> breaks, List<Flow.Open> continues, int sections) {}

  private final Frame frame;
  private final String function;
  private final @Nullable Binding result;
  private final boolean endsThread;
  private final List<Flow.Open> returns = new ArrayList<>();
  private final Deque<Loop> loops = new ArrayDeque<>();
  private final List<Action> sectionEnds = new ArrayList<>();

  private Jumps(Frame frame, String function, @Nullable Binding result, boolean endsThread) {
    this.frame = frame;
    this.function = function;
    this.result = result;
    this.endsThread = endsThread;
  }

  static Jumps ofThread(Frame frame, String function, Binding result) {
    return new Jumps(frame, function, result, true);
  }

  static Jumps ofHelper(Frame frame, String function, Binding result) {
    return new Jumps(frame, function, result, false);
  }

  /** A parallel branch has no result, and nothing may jump out of it. */
  static Jumps ofBranch(Frame frame) {
    return new Jumps(frame, "", null, true);
  }

  /** The ways out of a helper through its return statements. */
  List<Flow.Open> returns() {
    return returns;
  }

  Loop inLoop(Runnable body) {
    loops.push(new Loop(new ArrayList<>(), new ArrayList<>(), sectionEnds.size()));
    body.run();
    return loops.pop();
  }

  void inSection(Action end, Runnable body) {
    sectionEnds.add(end);
    body.run();
    sectionEnds.remove(sectionEnds.size() - 1);
  }

  void jump(JumpContext statement) {
    String word = statement.word.getText();
    Loop loop = loops.peek();
    if (loop == null) {
      throw (result == null ? InputError.LEAVES_BRANCH : InputError.OUTSIDE_LOOP)
          .at(Tree.span(statement.word), word);
    }
    endSections(loop.sections(), Tree.span(statement));
    (word.equals("break") ? loop.breaks() : loop.continues()).addAll(frame.flow().suspend());
  }

  void leave(ReturnContext statement) {
    Span at = Tree.span(statement);
    if (result == null) {
      throw InputError.LEAVES_BRANCH.at(Tree.span(statement.start), "return");
    }
    boolean isVoid = result.type().equals(Type.VOID);
    if (isVoid != (statement.expr() == null)) {
      throw isVoid
          ? InputError.RETURN_VALUE.at(at, function)
          : InputError.RETURN_NOTHING.at(at, function, result.type().described());
    }
    if (!isVoid) {
      new Assignments(frame).assign(result, statement.expr(), at);
    }
    endSections(0, at);
    if (endsThread) {
      frame.flow().exit(frame.site(at));
    } else {
      returns.addAll(frame.flow().suspend());
    }
  }

  private void endSections(int kept, Span at) {
    for (int i = sectionEnds.size() - 1; i >= kept; i--) {
      frame.emit(sectionEnds.get(i), at);
    }
  }
}
