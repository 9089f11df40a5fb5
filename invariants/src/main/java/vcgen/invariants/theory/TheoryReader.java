package vcgen.invariants.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;
import vcgen.invariants.formula.Sort;
import vcgen.invariants.formula.Symbol;
import vcgen.invariants.grammar.TheoryParser;

/** Turns the text of a theory file into declarations. It resolves no names. */
final class TheoryReader {
  private final ExprReader reader;

  private TheoryReader(TheoryText text) {
    reader = new ExprReader(text);
  }

  static TheoryFile read(TheoryText text) {
    return new TheoryReader(text).file(Parsing.parse(text));
  }

  private TheoryFile file(TheoryParser.FileContext tree) {
    List<Declaration> all = new ArrayList<>();
    for (Object child : tree.children) {
      if (child instanceof TheoryParser.DeclarationContext declaration) {
        declaration(declaration, all);
      } else if (child instanceof TheoryParser.DefectContext defect) {
        all.add(defect(defect));
      }
    }
    Token parent = tree.parent;
    return new TheoryFile(
        parent == null
            ? null
            : new TheoryFile.Parent(reader.at(parent), parent.getText().replace("\"", "")),
        all);
  }

  private void declaration(TheoryParser.DeclarationContext tree, List<Declaration> all) {
    Object child = tree.getChild(0);
    if (child instanceof TheoryParser.SortDeclarationContext sort) {
      all.add(new Declaration.NewSort(at(sort.NAME()), sort.NAME().getText()));
    } else if (child instanceof TheoryParser.VariablesContext variables) {
      for (TerminalNode name : variables.names().NAME()) {
        all.add(new Declaration.Variable(at(name), name.getText(), variables.sort.getText()));
      }
    } else if (child instanceof TheoryParser.SymbolContext symbol) {
      all.add(symbol(symbol));
    } else if (child instanceof TheoryParser.DefinitionContext definition) {
      all.add(definition(definition));
    } else if (child instanceof TheoryParser.BlockContext block) {
      all.add(block(block));
    } else {
      for (TerminalNode name : tree.drop().names().NAME()) {
        all.add(new Declaration.Drop(at(name), name.getText()));
      }
    }
  }

  private Declaration symbol(TheoryParser.SymbolContext tree) {
    List<Sort> parameters = new ArrayList<>();
    for (String name : names(tree.names())) {
      parameters.add(new Sort(name));
    }
    Sort result = tree.sort == null ? Sort.BOOL : new Sort(tree.sort.getText());
    return new Declaration.StateSymbol(
        reader.at(tree.name),
        Declaration.Storage.valueOf(upper(tree.kind)),
        new Symbol(tree.name.getText(), parameters, result));
  }

  private Declaration definition(TheoryParser.DefinitionContext tree) {
    Declaration.Form form = Declaration.Form.valueOf(upper(tree.kind));
    String words = words(tree.STRING(), tree.NAME(), form != Declaration.Form.DEFINE);
    return new Declaration.Definition(
        at(tree.NAME()),
        form,
        tree.NAME().getText(),
        parameters(tree.signature()),
        words,
        reader.formula(tree.formula()));
  }

  private Declaration block(TheoryParser.BlockContext tree) {
    Role role = Role.valueOf(upper(tree.kind));
    if (tree.ghost != null && role != Role.ACTION) {
      throw reader.at(tree.ghost).error("only an action or a symbol can be 'ghost'");
    }
    if (tree.extend != null && tree.signature() != null) {
      throw reader
          .at(tree.signature().start)
          .error("'extend' keeps the parameters of the original; leave them out");
    }
    List<Statement> body = new ArrayList<>();
    for (TheoryParser.StatementContext statement : tree.statement()) {
      statement(statement.getChild(0), body);
    }
    String words =
        words(
            tree.STRING(),
            tree.NAME(),
            tree.extend == null && role != Role.STEP && role != Role.PART && role != Role.ACTION);
    Declaration.Block block =
        new Declaration.Block(
            at(tree.NAME()),
            role,
            tree.ghost != null,
            tree.NAME().getText(),
            parameters(tree.signature()),
            words,
            body,
            Set.of());
    return tree.extend == null
        ? block
        : new Declaration.Extension(block.place(), block.name(), block);
  }

  private void statement(Object tree, List<Statement> body) {
    if (tree instanceof TheoryParser.ClauseContext clause) {
      Statement.Pattern framed = clause.pattern() == null ? null : pattern(clause.pattern());
      body.add(
          new Statement.Clause(
              at(clause.NAME()),
              Statement.Use.valueOf(upper(clause.kind)),
              clause.NAME().getText(),
              framed,
              words(clause.STRING(), clause.NAME(), true),
              reader.formula(clause.formula())));
    } else if (tree instanceof TheoryParser.UpdateContext update) {
      body.add(
          new Statement.Update(
              reader.at(update.start),
              pattern(update.pattern()),
              reader.formula(update.formula())));
    } else if (tree instanceof TheoryParser.IncludeContext include) {
      TheoryParser.CallContext call = include.call();
      if (call.PRIME() != null) {
        throw at(call.PRIME()).error("an action takes no prime");
      }
      body.add(
          new Statement.Include(
              at(call.NAME()), call.NAME().getText(), reader.formulas(call.formulas())));
    } else if (tree instanceof TheoryParser.FrameContext frame) {
      body.add(
          new Statement.Frame(
              reader.at(frame.start), pattern(frame.pattern()), reader.formula(frame.formula())));
    } else {
      for (TerminalNode name : ((TheoryParser.EndsContext) tree).names().NAME()) {
        Place place = at(name);
        body.add(
            new Statement.Frame(
                place,
                new Statement.Pattern(place, name.getText(), List.of()),
                ExprReader.operation(place, Expr.Operator.TRUE)));
      }
    }
  }

  private Declaration defect(TheoryParser.DefectContext tree) {
    List<Defect.Evidence> evidence = new ArrayList<>();
    for (TheoryParser.EvidenceContext one : tree.evidence()) {
      evidence.add(
          new Defect.Evidence(
              reader.at(one.STRING().getSymbol()),
              Defect.Sign.valueOf(upper(one.kind)),
              sentence(one.STRING().getSymbol()),
              names(one.names())));
    }
    List<Declaration> body = new ArrayList<>();
    for (TheoryParser.DeclarationContext declaration : tree.declaration()) {
      declaration(declaration, body);
    }
    String name = tree.NAME().getText();
    return new Declaration.Faulty(
        at(tree.NAME()),
        name,
        new Defect(name, sentence(tree.words), sentence(tree.repair), List.copyOf(evidence)),
        body);
  }

  private Statement.Pattern pattern(TheoryParser.PatternContext tree) {
    return new Statement.Pattern(at(tree.NAME()), tree.NAME().getText(), names(tree.names()));
  }

  private List<Parameter> parameters(TheoryParser.@Nullable SignatureContext tree) {
    return tree == null ? List.of() : reader.parameters(tree.parameters());
  }

  private String words(@Nullable TerminalNode sentence, TerminalNode name, boolean required) {
    String words = sentence == null ? "" : sentence(sentence.getSymbol());
    if (required && words.isEmpty()) {
      throw at(name)
          .error(
              "'"
                  + name.getText()
                  + "' needs a sentence in quotes that says what it means; reports show it");
    }
    return words;
  }

  /** A sentence may run over several lines. */
  private static String sentence(Token token) {
    String quoted = token.getText();
    List<String> lines = new ArrayList<>();
    for (String line : quoted.substring(1, quoted.length() - 1).split("\n", -1)) {
      lines.add(line.strip());
    }
    return String.join(" ", lines).strip();
  }

  private static List<String> names(TheoryParser.@Nullable NamesContext tree) {
    List<String> names = new ArrayList<>();
    if (tree != null) {
      for (TerminalNode name : tree.NAME()) {
        names.add(name.getText());
      }
    }
    return List.copyOf(names);
  }

  private static String upper(Token keyword) {
    return keyword.getText().toUpperCase(Locale.ROOT);
  }

  private Place at(TerminalNode node) {
    return reader.at(node.getSymbol());
  }
}
