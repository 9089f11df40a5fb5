package vcgen.encoding;

import com.microsoft.z3.Native;
import java.util.ArrayList;
import java.util.List;

/**
 * A Z3 context, which belongs to one thread. It holds plain handles and keeps every expression until
 * it closes, so Java's garbage collector cannot make two runs differ.
 */
final class Z3Context implements AutoCloseable {
  private final long handle;
  private final List<Z3Solver> solvers = new ArrayList<>();

  Z3Context() {
    Z3Library.require();
    // The bindings' own constructor takes a global lock here too.
    synchronized (Z3Context.class) {
      long config = Native.mkConfig();
      handle = Native.mkContext(config);
      Native.delConfig(config);
    }
    Native.setInternalErrorHandler(handle);
  }

  Z3Solver solver(Limits limits) {
    Z3Solver solver = new Z3Solver(handle, limits);
    solvers.add(solver);
    return solver;
  }

  void discard(Z3Solver solver) {
    solvers.remove(solver);
    solver.release();
  }

  @Override
  public void close() {
    solvers.forEach(Z3Solver::release);
    Native.delContext(handle);
  }
}
