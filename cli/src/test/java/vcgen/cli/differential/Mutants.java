package vcgen.cli.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import vcgen.frontend.Frontend;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Program;
import vcgen.frontend.source.Source;
import vcgen.frontend.syntax.Parsing;
import vcgen.frontend.syntax.RcuParser;
import vcgen.frontend.syntax.Tree;

/** Every program that is one small edit away from a given one. */
final class Mutants {
  /** An edit, described for the report, and the text that results. */
  record Mutant(Source original, String edit, String text) {}

  private final Source source;
  private final List<Mutant> found = new ArrayList<>();

  private Mutants(Source source) {
    this.source = source;
  }

  static List<Mutant> of(Source source) {
    Mutants mutants = new Mutants(source);
    Program program = Frontend.parse(source);
    List<String> fields =
        program.structs().stream()
            .flatMap(s -> s.fields().stream())
            .map(Field::name)
            .distinct()
            .toList();
    for (RcuParser.FunctionContext function : Parsing.parse(source).function()) {
      mutants.statements(function);
      mutants.names(function, fields, program.rootName());
      mutants.tests(function);
    }
    return mutants.found;
  }

  private void statements(RcuParser.FunctionContext function) {
    for (RcuParser.StatementContext statement :
        Tree.find(function, RcuParser.StatementContext.class)) {
      replace("drop", statement.start, statement.stop, ";");
      if (statement instanceof RcuParser.FreeContext free) {
        replace(
            "free", free.word, free.word, free.word.getText().equals("Free") ? "FreeRcu" : "Free");
      }
    }
    for (RcuParser.BlockContext block : Tree.find(function, RcuParser.BlockContext.class)) {
      List<RcuParser.StatementContext> all = block.statement();
      for (int i = 0; i + 1 < all.size(); i++) {
        replace(
            "swap",
            all.get(i).start,
            all.get(i + 1).stop,
            text(all.get(i + 1)) + " " + text(all.get(i)));
      }
    }
  }

  private void names(RcuParser.FunctionContext function, List<String> fields, String root) {
    List<RcuParser.VariableContext> uses = Tree.find(function, RcuParser.VariableContext.class);
    Set<String> names = new TreeSet<>(List.of("null", root));
    uses.forEach(use -> names.add(use.getText()));
    uses.forEach(use -> names.forEach(name -> replace("variable", use.start, use.stop, name)));
    for (RcuParser.AccessContext access : Tree.find(function, RcuParser.AccessContext.class)) {
      fields.forEach(field -> replace("field", access.stop, access.stop, field));
    }
  }

  private void tests(RcuParser.FunctionContext function) {
    Map<String, String> opposites = Map.of("==", "!=", "!=", "==", "&&", "||", "||", "&&");
    for (RcuParser.BinaryContext test : Tree.find(function, RcuParser.BinaryContext.class)) {
      String opposite = opposites.get(test.op.getText());
      if (opposite != null) {
        replace("test", test.op, test.op, opposite);
        replace("test", test.start, test.stop, "true");
        replace("test", test.start, test.stop, "false");
      }
    }
    for (RcuParser.LiteralContext literal : Tree.find(function, RcuParser.LiteralContext.class)) {
      if (literal.getText().matches("true|false")) {
        replace("test", literal.start, literal.stop, "!" + literal.getText());
      }
    }
  }

  private void replace(String kind, Token first, Token last, String replacement) {
    String edit =
        source.path()
            + ":"
            + first.getLine()
            + ":"
            + (first.getCharPositionInLine() + 1)
            + " "
            + kind
            + " -> "
            + replacement.replaceAll("\\s+", " ");
    String text = source.text();
    found.add(
        new Mutant(
            source,
            edit,
            text.substring(0, offset(first.getStartIndex()))
                + replacement
                + text.substring(offset(last.getStopIndex() + 1))));
  }

  private String text(ParserRuleContext node) {
    return source
        .text()
        .substring(offset(node.start.getStartIndex()), offset(node.stop.getStopIndex() + 1));
  }

  private int offset(int codePoints) {
    return source.text().offsetByCodePoints(0, codePoints);
  }
}
