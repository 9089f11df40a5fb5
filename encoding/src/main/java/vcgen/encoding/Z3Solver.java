package vcgen.encoding;

import com.microsoft.z3.Native;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;

/**
 * An incremental solver that reads SMT-LIB, for one thread. It has a context to itself, because Z3
 * knows a datatype by its name throughout a context. The bindings' plain handles are used, so that
 * Java's garbage collector frees no expression and cannot make two runs differ.
 */
final class Z3Solver implements AutoCloseable {
  /** Departures from Z3's defaults. They change its speed, and never the truth of an answer. */
  enum Tuning {
    NONE,
    /** Does not track which terms matter, which for a small query costs more than it saves. */
    SMALL_QUERIES,
    /** Gives up where it would have to look for a model. */
    NO_MODELS,
    /** Both. What follows from the assertions is then found once, and not again in each check. */
    CONSEQUENCES
  }

  private final long context;
  private final long solver;
  private final Limits limits;

  /** Declarations outlive a pop, so each is sent once. */
  private final Set<String> declared = new HashSet<>();

  Z3Solver(Limits limits) {
    this(limits, Tuning.NONE);
  }

  Z3Solver(Limits limits, Tuning tuning) {
    this.context = newContext();
    this.limits = limits;
    solver = Native.mkSimpleSolver(context);
    Native.solverIncRef(context, solver);
    long params = Native.mkParams(context);
    Native.paramsIncRef(context, params);
    Native.paramsSetUint(context, params, symbol("rlimit"), unsigned(limits.rlimit()));
    Native.paramsSetUint(context, params, symbol("timeout"), unsigned(limits.timeout().toMillis()));
    Native.paramsSetUint(context, params, symbol("random_seed"), limits.seed());
    if (tuning == Tuning.SMALL_QUERIES || tuning == Tuning.CONSEQUENCES) {
      Native.paramsSetUint(context, params, symbol("relevancy"), 0);
    }
    if (tuning == Tuning.NO_MODELS || tuning == Tuning.CONSEQUENCES) {
      Native.paramsSetBool(context, params, symbol("mbqi"), false);
    }
    // Z3 would take Ctrl-C for itself, and merely answer "unknown".
    Native.paramsSetBool(context, params, symbol("ctrl_c"), false);
    Native.solverSetParams(context, solver, params);
    Native.paramsDecRef(context, params);
  }

  /** The bindings' own constructor takes a global lock here too. */
  private static synchronized long newContext() {
    Z3Library.require();
    long config = Native.mkConfig();
    long context = Native.mkContext(config);
    Native.delConfig(config);
    Native.setInternalErrorHandler(context);
    return context;
  }

  private static int unsigned(long limit) {
    return (int) Math.max(1, Math.min(limit, 0xFFFF_FFFEL));
  }

  private long symbol(String name) {
    return Native.mkStringSymbol(context, name);
  }

  void add(Script script) {
    StringBuilder text = new StringBuilder();
    for (String declaration : script.declarations()) {
      if (declared.add(declaration)) {
        text.append(declaration);
      }
    }
    Native.solverFromString(context, solver, text.append(script.assertions()).toString());
  }

  void push() {
    Native.solverPush(context, solver);
  }

  void pop() {
    Native.solverPop(context, solver, 1);
  }

  /** The Boolean constant of this name, for use as an assumption. */
  long indicator(String name) {
    return Native.mkConst(context, symbol(name), Native.mkBoolSort(context));
  }

  Answer check(long... assumptions) {
    long start = System.nanoTime();
    int result =
        Z3Library.interruptibly(
            context,
            () -> Native.solverCheckAssumptions(context, solver, assumptions.length, assumptions));
    Duration time = Duration.ofNanos(System.nanoTime() - start);
    return switch (result) {
      case 1 -> new Answer(Answer.Status.SATISFIABLE, null, time);
      case -1 -> new Answer(Answer.Status.UNSATISFIABLE, null, time);
      default -> new Answer(Answer.Status.UNKNOWN, limit(time), time);
    };
  }

  private Limit limit(Duration time) {
    String reason = Native.solverGetReasonUnknown(context, solver);
    if (reason.contains("timeout") || time.compareTo(limits.timeout()) >= 0) {
      return Limit.TIMEOUT;
    }
    return reason.contains("resource") || reason.contains("canceled")
        ? Limit.RLIMIT
        : Limit.INCOMPLETE;
  }

  /** The assumptions that the last check used to answer unsatisfiable. They need not be minimal. */
  Set<Long> core() {
    long vector = Native.solverGetUnsatCore(context, solver);
    Native.astVectorIncRef(context, vector);
    Set<Long> core = new HashSet<>();
    for (int i = Native.astVectorSize(context, vector) - 1; i >= 0; i--) {
      core.add(Native.astVectorGet(context, vector, i));
    }
    Native.astVectorDecRef(context, vector);
    return core;
  }

  /** The model of the last check, which must have been satisfiable. */
  Z3Model model(Naming naming) {
    return new Z3Model(context, Native.solverGetModel(context, solver), naming);
  }

  @Override
  public void close() {
    Native.solverDecRef(context, solver);
    Native.delContext(context);
  }
}
