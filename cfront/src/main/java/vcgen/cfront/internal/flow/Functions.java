package vcgen.cfront.internal.flow;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.tree.Accessor;
import vcgen.cfront.internal.tree.CExpr;
import vcgen.cfront.internal.tree.CFunction;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.CUnit;
import vcgen.cfront.internal.tree.Exprs;
import vcgen.cfront.internal.tree.Interrupts;

/** The functions that a file can reach, with what each mentions and does. */
public final class Functions {
  /** What a function may be asked about, beside members, variables, structs and callees. */
  public enum Trait {
    /** It uses an accessor of the RCU API or a list primitive. */
    ACCESSES,
    /** A part of its body is missing from the tree. */
    OBSCURE,
    /** It writes memory, or does something else that may change what it returns next time. */
    IMPURE
  }

  /** How a call changes the depths of read sections, atomic stretches and locks. */
  private record Depths(int sections, int stretches, int locks) {
    static final Depths LEVEL = new Depths(0, 0, 0);

    Depths plus(Depths other) {
      return new Depths(
          sections + other.sections, stretches + other.stretches, locks + other.locks);
    }

    boolean dips() {
      return sections < 0 || stretches < 0 || locks < 0;
    }
  }

  /** What a function mentions if it copies or fills a whole struct. */
  public record Whole(CType struct) {}

  /**
   * What a function mentions if it casts a pointer that leads to a struct to another type, other
   * than to pass it to a modelled or external function.
   *
   * @param passedTo the function whose argument the cast is, if it is one
   */
  public record Disguised(CType struct, @Nullable CFunction passedTo) {}

  private static final int SMALL = 24;

  private final Map<CFunction, FlowGraph> graphs = new LinkedHashMap<>();
  private final Map<Object, Set<CFunction>> mentioners = new LinkedHashMap<>();
  private final Set<CFunction> addressed = new LinkedHashSet<>();
  private final Set<CFunction> called = new HashSet<>();
  private final Map<CFunction, FlowGraph> modelGraphs = new HashMap<>();
  private final Map<CFunction, Optional<Depths>> depths = new HashMap<>();
  private final Map<CFunction, Integer> sizes = new HashMap<>();

  public Functions(CUnit unit) {
    Deque<CFunction> work = new ArrayDeque<>(unit.functions());
    while (!work.isEmpty()) {
      Interrupts.check();
      CFunction function = work.poll();
      if (function.defined() && !graphs.containsKey(function)) {
        FlowGraph graph = Flattener.flatten(function);
        graphs.put(function, graph);
        graph.instructions().forEach(instruction -> scan(function, instruction, work));
      }
    }
  }

  public static boolean isMain(CFunction function) {
    return function.name().equals("main") && function.header().exported();
  }

  public FlowGraph graph(CFunction function) {
    return graphs.computeIfAbsent(function, Flattener::flatten);
  }

  /** Every member, variable with static storage, struct, function and trait that is mentioned. */
  public Set<Object> mentioned() {
    return mentioners.keySet();
  }

  /** The functions that mention one of these things, themselves or in what they may call. */
  public Set<CFunction> reaching(Collection<?> things) {
    Set<CFunction> found = new HashSet<>();
    Deque<Object> work = new ArrayDeque<>(things);
    while (!work.isEmpty()) {
      for (CFunction function : mentioners.getOrDefault(work.poll(), Set.of())) {
        if (found.add(function)) {
          work.add(function);
        }
      }
    }
    return found;
  }

  /** Those whose address is taken, other than to pass it to a function that has a body. */
  public Set<CFunction> addressed() {
    return addressed;
  }

  public boolean isCalled(CFunction function) {
    return called.contains(function);
  }

  /** Whether it costs little to inline, with all that it calls. */
  public boolean isSmall(CFunction function) {
    return size(function) <= SMALL;
  }

  /** Whether it leaves every section and lock as it found it, and ends none of its caller's. */
  public boolean isBalanced(CFunction function) {
    return change(function).equals(Optional.of(Depths.LEVEL));
  }

  /** How many more locks it holds on return than on entry, or 0 if that varies. */
  public int locksTaken(CFunction function) {
    return change(function).map(Depths::locks).orElse(0);
  }

  private void scan(CFunction function, Instruction instruction, Deque<CFunction> work) {
    Consumer<Object> mention =
        thing -> mentioners.computeIfAbsent(thing, unused -> new LinkedHashSet<>()).add(function);
    CFunction callee = instruction instanceof Instruction.Call call ? call.function() : null;
    Intrinsic intrinsic = Intrinsic.of(callee);
    int accessor =
        instruction instanceof Instruction.Read read
            ? read.accessor()
            : instruction instanceof Instruction.Write write ? write.accessor() : 0;
    if (Accessor.has(accessor, Accessor.RCU | Accessor.LIST) || intrinsic != null) {
      mention.accept(Trait.ACCESSES);
    }
    if (intrinsic != null) {
      mention.accept(intrinsic);
    } else if (instruction instanceof Instruction.Obscure obscure
        && obscure.hides()
        && function.home() == CFunction.Home.FILE) {
      mention.accept(Trait.OBSCURE);
    } else if (instruction instanceof Instruction.Write write
        && write.value().type() instanceof CType.Compound struct) {
      mention.accept(new Whole(struct));
    } else if (callee != null
        && overwrites(callee)
        && instruction.operands().size() > 1
        && Exprs.bare(instruction.operands().get(1)).type().decayed().pointee() != null) {
      mention.accept(new Whole(Exprs.bare(instruction.operands().get(1)).type().target()));
    } else if (callee != null
        && callee.home() == CFunction.Home.MODEL
        && instruction.operands().size() == 4
        && instruction.operands().get(3) instanceof CExpr.SizeOf size) {
      mention.accept(new Whole(size.of()));
    }
    if (instruction instanceof Instruction.Write
        || instruction instanceof Instruction.Assembly
        || instruction instanceof Instruction.Obscure
        || (instruction instanceof Instruction.Call
            && (callee == null || (!callee.defined() && intrinsic != Intrinsic.STOP)))) {
      mention.accept(Trait.IMPURE);
    }
    for (CExpr operand : instruction.operands()) {
      boolean isCallee = instruction instanceof Instruction.Call call && operand == call.callee();
      boolean passed =
          callee != null && (!callee.defined() || callee.home() == CFunction.Home.MODEL);
      Instruction.visit(
          operand,
          part -> {
            if (part instanceof CExpr.Convert cast
                && !(passed && part == operand)
                && cast.value().type() instanceof CType.Pointer
                && behind(cast.value().type()) instanceof CType.Compound struct
                && !struct.equals(behind(cast.type()))) {
              mention.accept(new Disguised(struct, part == operand ? callee : null));
            }
            if (part instanceof CExpr.Select select) {
              mention.accept(select.member());
              mention.accept(select.member().owner());
            } else if (part instanceof CExpr.Use use
                && (use.variable().global() || isMain(function))) {
              mention.accept(use.variable());
            } else if (part instanceof CExpr.Convert cast
                && (cast.type().pointee() != null || cast.value().type().pointee() != null)) {
              Stream.of(cast.type(), cast.value().type())
                  .map(CType::pointee)
                  .filter(Objects::nonNull)
                  .forEach(mention);
            } else if (part instanceof CExpr.FunctionName name) {
              work.add(name.function());
              if (isCallee) {
                called.add(name.function());
                mention.accept(name.function());
              } else if (callee != null && callee.defined() && Exprs.bare(operand) == part) {
                mention.accept(name.function());
              } else {
                addressed.add(name.function());
              }
            }
          });
    }
  }

  private static CType behind(CType type) {
    return type instanceof CType.Pointer ? behind(type.target()) : type;
  }

  /** Whether it is the model of a function that fills, or copies to, its first argument. */
  private boolean overwrites(CFunction function) {
    return function.home() == CFunction.Home.MODEL
        && modelGraphs.computeIfAbsent(function, Flattener::flatten).instructions().stream()
            .anyMatch(
                step ->
                    step instanceof Instruction.Call call
                        && (Intrinsic.of(call.function()) == Intrinsic.FILL
                            || Intrinsic.of(call.function()) == Intrinsic.COPY));
  }

  private int size(CFunction function) {
    Integer known = sizes.putIfAbsent(function, SMALL + 1);
    if (known != null) {
      return known;
    }
    int size = 0;
    for (Instruction instruction : graph(function).instructions()) {
      CFunction callee = instruction instanceof Instruction.Call call ? call.function() : null;
      size +=
          instruction instanceof Instruction.Obscure
              ? SMALL + 1
              : callee != null && callee.defined() ? size(callee) : 1;
      if (size > SMALL) {
        break;
      }
    }
    sizes.put(function, size);
    return size;
  }

  /** The change that every call makes, if there is one. A recursive call is taken to make none. */
  private Optional<Depths> change(CFunction function) {
    Optional<Depths> known = depths.putIfAbsent(function, Optional.of(Depths.LEVEL));
    if (known == null) {
      known = measure(graph(function));
      depths.put(function, known);
    }
    return known;
  }

  private Optional<Depths> measure(FlowGraph graph) {
    Map<Integer, Depths> before = new HashMap<>(Map.of(0, Depths.LEVEL));
    Set<Depths> results = new HashSet<>();
    boolean dips = false;
    for (Deque<Integer> work = new ArrayDeque<>(List.of(0)); !work.isEmpty(); ) {
      int at = work.poll();
      Instruction instruction = graph.instructions().get(at);
      Optional<Depths> step =
          instruction instanceof Instruction.Call call
              ? ofCall(call.function())
              : Optional.of(Depths.LEVEL);
      if (step.isEmpty()) {
        return step;
      }
      Depths after = Objects.requireNonNull(before.get(at)).plus(step.get());
      dips |= after.dips();
      if (instruction instanceof Instruction.Exit) {
        results.add(after);
      }
      for (int next : graph.successors(at)) {
        Depths other = before.putIfAbsent(next, after);
        if (other == null) {
          work.add(next);
        } else if (!other.equals(after)) {
          return Optional.empty();
        }
      }
    }
    Depths result = results.stream().findAny().orElse(Depths.LEVEL);
    return results.size() > 1 || (dips && !result.dips()) ? Optional.empty() : Optional.of(result);
  }

  private Optional<Depths> ofCall(@Nullable CFunction callee) {
    Intrinsic intrinsic = Intrinsic.of(callee);
    if (intrinsic == null) {
      return callee != null && callee.defined() ? change(callee) : Optional.of(Depths.LEVEL);
    }
    return Optional.of(
        switch (intrinsic) {
          case READ_BEGIN -> new Depths(1, 0, 0);
          case READ_END -> new Depths(-1, 0, 0);
          case PREEMPT_OFF, MASK -> new Depths(0, 1, 0);
          case PREEMPT_ON, RESTORE, UNMASK -> new Depths(0, -1, 0);
          case LOCK -> new Depths(0, 0, 1);
          case UNLOCK -> new Depths(0, 0, -1);
          default -> Depths.LEVEL;
        });
  }
}
