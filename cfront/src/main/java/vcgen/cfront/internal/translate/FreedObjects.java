package vcgen.cfront.internal.translate;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import vcgen.cfront.CStructure;
import vcgen.cfront.internal.flow.Functions;
import vcgen.cfront.internal.flow.Instruction;
import vcgen.cfront.internal.flow.Intrinsic;
import vcgen.cfront.internal.tree.CFunction;
import vcgen.cfront.internal.tree.Exprs;

/** A root always exists in a program, so nodes that leak with a head's object are not found. */
record FreedObjects(Plan plan) {
  /** One for each function that frees such an object. It is a guess where nothing empties it. */
  List<CStructure.Assumption> assumptions() {
    List<CStructure.Assumption> listed = new ArrayList<>();
    if (plan.anatomy.foreign()) {
      return listed;
    }
    Functions functions = plan.file.functions();
    Set<CFunction> freeing = functions.reaching(List.of(Intrinsic.FREE, Intrinsic.RETIRE));
    for (CFunction function : plan.file.unit().functions()) {
      functions.graph(function).instructions().stream()
          .filter(
              instruction -> instruction instanceof Instruction.Call call && frees(call, freeing))
          .findFirst()
          .ifPresent(
              call ->
                  listed.add(
                      new CStructure.Assumption(
                          "empty",
                          "the object that `" + function + "` frees holds no nodes by then",
                          call.at().or(plan.anatomy.at()).span(),
                          !plan.relevant.contains(function))));
    }
    return listed;
  }

  private boolean frees(Instruction.Call call, Set<CFunction> freeing) {
    CFunction callee = call.function();
    Intrinsic intrinsic = Intrinsic.of(callee);
    boolean frees =
        intrinsic == Intrinsic.FREE
            || intrinsic == Intrinsic.RETIRE
            || (callee != null
                && callee.home() == CFunction.Home.MODEL
                && freeing.contains(callee));
    return frees
        && call.arguments().stream()
            .anyMatch(argument -> plan.holdsHead(Exprs.bare(argument).type().target()));
  }
}
