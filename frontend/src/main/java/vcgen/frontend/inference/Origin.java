package vcgen.frontend.inference;

import org.jspecify.annotations.Nullable;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Program;
import vcgen.frontend.program.Site;
import vcgen.frontend.program.Var;

/**
 * What messages need to know of a node.
 *
 * @param name the last thing that the user called it
 * @param site where it was loaded, allocated or unlinked
 * @param holder a dead variable that still holds it, so that it is not lost yet
 * @param abandoned whether it is freeable without ever having been linked
 * @param from the field that it was loaded from
 * @param loss why the thread may no longer use it, or no longer owns it
 */
record Origin(
    String name,
    Site site,
    @Nullable Var holder,
    boolean abandoned,
    @Nullable Field from,
    @Nullable Loss loss) {
  Origin(String name, Site site) {
    this(name, site, null, false, null, null);
  }

  /** The value of a field of the node with this name. */
  static Origin of(Program program, String base, Field field, Site site) {
    return new Origin(Wording.member(program, base, field), site, null, false, field, null);
  }

  Origin heldBy(@Nullable Var variable) {
    return new Origin(
        variable == null ? name : variable.name(), site, variable, abandoned, from, loss);
  }

  Origin movedTo(Site place) {
    return new Origin(name, place, holder, abandoned, from, loss);
  }

  Origin abandon() {
    return new Origin(name, site, holder, true, from, loss);
  }

  Origin lost(@Nullable Loss why) {
    return new Origin(name, site, holder, abandoned, from, why);
  }
}
