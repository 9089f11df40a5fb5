package vcgen.frontend.inference;

import org.jspecify.annotations.Nullable;
import vcgen.frontend.program.Site;
import vcgen.frontend.program.Var;

/**
 * What messages need to know of a node.
 *
 * @param name the last thing that the user called it
 * @param site where it was loaded, allocated or unlinked
 * @param holder a dead variable that still holds it, so that it is not lost yet
 * @param abandoned whether it is freeable without ever having been linked
 */
record Origin(String name, Site site, @Nullable Var holder, boolean abandoned) {
  Origin(String name, Site site) {
    this(name, site, null, false);
  }

  Origin heldBy(@Nullable Var variable) {
    return new Origin(variable == null ? name : variable.name(), site, variable, abandoned);
  }

  Origin movedTo(Site place) {
    return new Origin(name, place, holder, abandoned);
  }

  Origin abandon() {
    return new Origin(name, site, holder, true);
  }
}
