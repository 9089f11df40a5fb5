package vcgen.frontend.desugar;

import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import vcgen.frontend.internal.scalars.IntValue;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Site;
import vcgen.frontend.source.Span;
import vcgen.frontend.syntax.Tree;

/** One run of a function in one thread: where its actions go, and what its names mean. */
record Frame(Unit unit, Flow flow, Scope scope, List<Site.Call> calls) {
  Declarations declarations() {
    return unit.declarations();
  }

  Site site(Span span) {
    return new Site(span, calls);
  }

  Site site(ParserRuleContext node) {
    return site(Tree.span(node));
  }

  void emit(Action action, Span span) {
    flow.emit(action, site(span));
  }

  void emit(Action action, ParserRuleContext node) {
    flow.emit(action, site(node));
  }

  /** Takes away whatever value a variable had. */
  void forget(Binding variable, Span span) {
    if (variable instanceof Binding.Reference reference) {
      emit(new Action.Undefine(reference.variable()), span);
    } else if (variable instanceof Binding.Tracked tracked) {
      emit(new Action.SetFlag(tracked.flag(), null), span);
    } else if (variable instanceof Binding.Whole whole) {
      emit(unit.scalars().assign(whole.scalar(), IntValue.UNKNOWN), span);
    }
  }
}
