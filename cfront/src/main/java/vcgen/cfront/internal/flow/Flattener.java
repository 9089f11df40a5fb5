package vcgen.cfront.internal.flow;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.tree.CExpr;
import vcgen.cfront.internal.tree.CFunction;
import vcgen.cfront.internal.tree.CPlace;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.CTypes;
import vcgen.cfront.internal.tree.CVariable;
import vcgen.cfront.internal.tree.Exprs;
import vcgen.cfront.internal.tree.Operator;
import vcgen.cfront.internal.tree.Stmt;

/** Turns the statements of a function into instructions and jumps. */
final class Flattener {
  /** The variables in scope that have a cleanup function, innermost first. */
  private record Cleanups(Stmt.Declare declared, @Nullable Cleanups outer) {}

  private record Destination(int label, @Nullable Cleanups cleanups) {}

  private record Way(int label, String target, @Nullable Cleanups cleanups, CPlace at) {}

  private final InstructionList out = new InstructionList();
  private final Operands operands = new Operands(out, this);
  private final Set<CVariable> inMemory;
  private final Set<CVariable> published = new HashSet<>();
  private final Map<String, Integer> labels = new HashMap<>();
  private final Map<String, Destination> targets = new HashMap<>();
  private final List<Way> ways = new ArrayList<>();
  private final Deque<Destination> breaks = new ArrayDeque<>();
  private final Deque<Destination> continues = new ArrayDeque<>();
  private @Nullable Cleanups cleanups;

  private Flattener(Set<CVariable> inMemory) {
    this.inMemory = inMemory;
  }

  static FlowGraph flatten(CFunction function) {
    Flattener first = new Flattener(Set.of());
    first.body(function.definition());
    if (!Functions.isMain(function) || first.published.isEmpty()) {
      return new FlowGraph(function, first.out);
    }
    // A variable of main may be a head, so that each use of it is a load.
    Flattener second = new Flattener(first.published);
    second.body(function.definition());
    return new FlowGraph(function, second.out);
  }

  boolean isLocal(CVariable variable) {
    return !variable.global() && !inMemory.contains(variable);
  }

  void published(CVariable variable) {
    published.add(variable);
  }

  /** Runs the statements and then finds a value, in one scope. */
  CExpr scoped(List<Stmt> statements, Supplier<CExpr> value) {
    Cleanups outer = cleanups;
    statements.forEach(this::statement);
    CExpr result = value.get();
    unwind(cleanups, outer, CPlace.ELSEWHERE);
    cleanups = outer;
    return result;
  }

  private void body(CFunction.Definition definition) {
    statement(definition.body());
    out.add(new Instruction.Exit(new CExpr.Opaque(CType.Plain.VOID), definition.end()));
    for (Way way : ways) {
      Destination target = targets.get(way.target());
      out.place(way.label());
      unwind(way.cleanups(), target == null ? null : target.cleanups(), way.at());
      out.jump(label(way.target()), way.at());
    }
    labels.forEach(
        (name, label) -> {
          if (!targets.containsKey(name)) {
            out.place(label);
            out.add(
                new Instruction.Obscure(
                    "a jump to the missing label `" + name + "`",
                    List.of(),
                    false,
                    definition.end()));
            out.add(new Instruction.Exit(Exprs.ZERO, definition.end()));
          }
        });
  }

  private void statement(Stmt statement) {
    if (statement instanceof Stmt.Block block) {
      Cleanups outer = cleanups;
      block.statements().forEach(this::statement);
      unwind(cleanups, outer, block.end());
      cleanups = outer;
    } else if (statement instanceof Stmt.Evaluate plain) {
      operands.value(plain.value());
    } else if (statement instanceof Stmt.Declare declare) {
      operands.initialise(declare.variable(), declare.initial(), declare.at());
      cleanups = declare.cleanup() == null ? cleanups : new Cleanups(declare, cleanups);
    } else if (statement instanceof Stmt.If test) {
      int no = out.newLabel();
      int done = out.newLabel();
      operands.test(test.test(), no, test.at());
      statement(test.yes());
      out.jump(done, test.at());
      out.place(no);
      statement(test.no());
      out.place(done);
    } else if (statement instanceof Stmt.Repeat loop) {
      loop(loop);
    } else if (statement instanceof Stmt.Switch choice) {
      select(choice);
    } else if (statement instanceof Stmt.Asm asm) {
      assembly(asm);
    } else {
      jump(statement);
    }
  }

  private void jump(Stmt statement) {
    if (statement instanceof Stmt.Target target) {
      out.place(label(target.label()));
      targets.put(target.label(), new Destination(label(target.label()), cleanups));
    } else if (statement instanceof Stmt.Goto jump) {
      goTo(jump.label(), jump.at());
    } else if (statement instanceof Stmt.Leave leave) {
      Destination to = (leave.again() ? continues : breaks).peek();
      if (to == null) {
        out.add(new Instruction.Obscure("a jump outside any loop", List.of(), false, leave.at()));
      } else {
        unwind(cleanups, to.cleanups(), leave.at());
        out.jump(to.label(), leave.at());
      }
    } else if (statement instanceof Stmt.Return exit) {
      CExpr value =
          exit.value() == null ? new CExpr.Opaque(CType.Plain.VOID) : operands.value(exit.value());
      value = cleanups == null ? value : operands.saved(value, exit.at());
      unwind(cleanups, null, exit.at());
      out.add(new Instruction.Exit(value, exit.at()));
    }
  }

  private void goTo(String target, CPlace at) {
    if (cleanups == null) {
      out.jump(label(target), at);
    } else {
      // Which scopes it leaves is known only once its label has been seen.
      Way way = new Way(out.newLabel(), target, cleanups, at);
      ways.add(way);
      out.jump(way.label(), at);
    }
  }

  private void loop(Stmt.Repeat loop) {
    int top = out.newLabel();
    int next = out.newLabel();
    int done = out.newLabel();
    out.place(top);
    if (loop.testFirst()) {
      operands.test(loop.test(), done, loop.at());
    }
    breaks.push(new Destination(done, cleanups));
    continues.push(new Destination(next, cleanups));
    statement(loop.body());
    out.place(next);
    statement(loop.step());
    breaks.pop();
    continues.pop();
    if (!loop.testFirst()) {
      operands.test(loop.test(), done, loop.at());
    }
    if (loop.testFirst() || !(loop.test() instanceof CExpr.Constant never && never.value() == 0)) {
      out.jump(top, loop.at());
    }
    out.place(done);
  }

  private void select(Stmt.Switch choice) {
    CExpr value = operands.saved(operands.value(choice.value()), choice.at());
    int done = out.newLabel();
    int otherwise = done;
    for (Stmt.Case option : choice.cases()) {
      CExpr low = option.low();
      CExpr high = option.high();
      if (low == null || high == null) {
        otherwise = label(option.label());
        continue;
      }
      int next = out.newLabel();
      CPlace at =
          new CPlace(
              choice.at().span(),
              choice.at().inFile()
                  ? choice.at().text()
                      + " is "
                      + (low instanceof CExpr.Constant known ? known.value() : "this case")
                  : "",
              choice.at().macro());
      operands.test(
          Exprs.binary(low == high ? Operator.EQUAL : Operator.AT_LEAST, value, low, at), next, at);
      if (low != high) {
        operands.test(Exprs.binary(Operator.AT_MOST, value, high, at), next, at);
      }
      out.jump(label(option.label()), at);
      out.place(next);
    }
    out.jump(otherwise, choice.at());
    breaks.push(new Destination(done, cleanups));
    statement(choice.body());
    breaks.pop();
    out.place(done);
  }

  private void assembly(Stmt.Asm asm) {
    List<CExpr> outputs =
        asm.outputs().stream()
            .map(output -> operands.value(Exprs.addressOf(Exprs.bare(output))))
            .toList();
    out.add(
        new Instruction.Assembly(
            outputs, asm.inputs().stream().map(operands::value).toList(), asm.at()));
    for (String target : asm.labels()) {
      int next = out.newLabel();
      operands.test(new CExpr.Opaque(CTypes.INT), next, asm.at());
      goTo(target, asm.at());
      out.place(next);
    }
  }

  private int label(String name) {
    return labels.computeIfAbsent(name, unused -> out.newLabel());
  }

  /** Calls the cleanup functions of the variables that are in one scope and not in the other. */
  private void unwind(@Nullable Cleanups from, @Nullable Cleanups to, CPlace at) {
    Set<CVariable> staying = new HashSet<>();
    for (Cleanups kept = to; kept != null; kept = kept.outer()) {
      staying.add(kept.declared().variable());
    }
    for (Cleanups next = from;
        next != null && !staying.contains(next.declared().variable());
        next = next.outer()) {
      Stmt.Declare declared = next.declared();
      CPlace end =
          new CPlace(
              at.or(declared.at()).span(),
              declared.at().inFile() ? "the end of " + declared.at().text() : "",
              "");
      CExpr callee = new CExpr.FunctionName(Objects.requireNonNull(declared.cleanup()));
      out.add(
          new Instruction.Call(
              out.temporary(CType.Plain.VOID),
              callee,
              List.of(Exprs.addressOf(new CExpr.Use(declared.variable(), end))),
              end));
    }
  }
}
