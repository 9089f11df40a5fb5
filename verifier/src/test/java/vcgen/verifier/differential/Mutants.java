package vcgen.verifier.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import vcgen.frontend.Frontend;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Head;
import vcgen.frontend.program.Program;
import vcgen.frontend.source.Source;
import vcgen.frontend.syntax.Parsing;
import vcgen.frontend.syntax.RcuParser;
import vcgen.frontend.syntax.Tree;

/** Every program that is one small edit away from a given one. */
final class Mutants {
  /** An edit, described for the report, and the program that results. */
  record Mutant(String edit, Source source) {}

  /** How many statements one may move past. */
  private static final int FURTHEST_MOVE = 4;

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
    List<String> roots = program.heads().stream().map(Head::name).toList();
    List<Rewrite> rewrites = Rewrite.forRcu(source.text(), fields);
    for (RcuParser.FunctionContext function : Parsing.parse(source).function()) {
      mutants.statements(function);
      mutants.names(function, fields, roots);
      mutants.tests(function);
      int from = mutants.offset(function.block().start.getStartIndex());
      int to = mutants.offset(function.stop.getStopIndex() + 1);
      rewrites.forEach(rewrite -> mutants.found.addAll(rewrite.apply(source, from, to)));
    }
    return mutants.found;
  }

  /** A valid mutant with any one more edit. */
  static Optional<Mutant> again(Mutant first, Random random) {
    List<Mutant> all = of(first.source());
    return all.isEmpty()
        ? Optional.empty()
        : Optional.of(all.get(random.nextInt(all.size())))
            .map(second -> new Mutant(first.edit() + " AND " + second.edit(), second.source()));
  }

  /** C is edited only as text, since it is the translation that reads it. */
  static List<Mutant> ofC(Source source) {
    return Rewrite.FOR_C.stream()
        .flatMap(rewrite -> rewrite.apply(source, 0, source.text().length()).stream())
        .toList();
  }

  /** The program with a stretch of its text replaced. */
  static Mutant edited(Source source, String kind, int from, int to, String replacement) {
    String before = source.text().substring(0, from);
    String shown = replacement.replaceAll("\\s+", " ");
    String edit =
        source.path()
            + ":"
            + (before.chars().filter(c -> c == '\n').count() + 1)
            + ":"
            + (from - before.lastIndexOf('\n'))
            + " "
            + kind
            + " -> "
            + shown.substring(0, Math.min(60, shown.length()));
    return new Mutant(
        edit, new Source(source.path(), before + replacement + source.text().substring(to)));
  }

  private void statements(RcuParser.FunctionContext function) {
    for (RcuParser.StatementContext statement :
        Tree.find(function, RcuParser.StatementContext.class)) {
      replace("drop", statement.start, statement.stop, ";");
      if (Tree.find(statement, RcuParser.BlockContext.class).isEmpty()) {
        replace(
            "repeat",
            statement.start,
            statement.stop,
            "{ " + text(statement) + " " + text(statement) + " }");
      }
      if (statement instanceof RcuParser.IfContext test) {
        RcuParser.ExprContext condition = test.expr();
        for (String other : List.of("!(%s)", "(%s) || true", "(%s) && false")) {
          replace("test", condition.start, condition.stop, other.replace("%s", text(condition)));
        }
      }
    }
    for (RcuParser.BlockContext block : Tree.find(function, RcuParser.BlockContext.class)) {
      List<RcuParser.StatementContext> all = block.statement();
      for (int i = 0; i < all.size(); i++) {
        for (int j = i + 1; j < Math.min(all.size(), i + 1 + FURTHEST_MOVE); j++) {
          Token first = all.get(i).start;
          Token last = all.get(j).stop;
          replace("move", first, last, text(all.get(i + 1).start, last) + " " + text(all.get(i)));
          replace("move", first, last, text(all.get(j)) + " " + text(first, all.get(j - 1).stop));
        }
      }
    }
  }

  private void names(RcuParser.FunctionContext function, List<String> fields, List<String> roots) {
    List<RcuParser.VariableContext> uses = Tree.find(function, RcuParser.VariableContext.class);
    Set<String> names = new TreeSet<>(roots);
    names.add("null");
    uses.forEach(use -> names.add(use.getText()));
    uses.forEach(use -> names.forEach(name -> replace("variable", use.start, use.stop, name)));
    for (RcuParser.AccessContext access : Tree.find(function, RcuParser.AccessContext.class)) {
      fields.forEach(field -> replace("field", access.stop, access.stop, field));
    }
  }

  private void tests(RcuParser.FunctionContext function) {
    Map<String, String> opposites =
        Map.of("==", "!=", "!=", "==", "&&", "||", "||", "&&", "<", ">=", ">", "<=");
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
      } else if (literal.getText().matches("[0-9]+")) {
        replace("number", literal.start, literal.stop, literal.getText().equals("0") ? "1" : "0");
      }
    }
  }

  private void replace(String kind, Token first, Token last, String replacement) {
    found.add(
        edited(
            source,
            kind,
            offset(first.getStartIndex()),
            offset(last.getStopIndex() + 1),
            replacement));
  }

  private String text(ParserRuleContext node) {
    return text(node.start, node.stop);
  }

  private String text(Token first, Token last) {
    return source.text().substring(offset(first.getStartIndex()), offset(last.getStopIndex() + 1));
  }

  private int offset(int codePoints) {
    return source.text().offsetByCodePoints(0, codePoints);
  }
}
