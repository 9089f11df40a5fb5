package vcgen.frontend.inference;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Site;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.Link;
import vcgen.frontend.types.Node;
import vcgen.frontend.types.Nullness;

/** The conclusions of the store rules: the shape after {@code base.field = value}. */
record Surgery(Shape shape, int base, Field field, int value, Site site) {
  Shape unlink(int old) {
    SortedMap<Field, Integer> kept = new TreeMap<>();
    boolean promoted = false;
    for (int child : shape.children(old)) {
      Link link = shape.link(child);
      if (!link.isStep()) {
        shape.relink(child, new Link(base, Link.Length.ONE_OR_MORE, place().first(), link.rest()));
      } else if (child == value) {
        promoted = true;
        kept.put(link.first().first(), child);
        shape.relink(child, place());
      } else {
        kept.put(link.first().first(), Env.NULL);
        shape.redirect(child, Env.NULL);
      }
    }
    if (!promoted) {
      addNull(base, field);
    }
    detach(old, kept);
    return shape;
  }

  Shape replace(int old) {
    SortedMap<Field, Integer> kept = new TreeMap<>();
    for (int child : shape.children(old)) {
      Link link = shape.link(child);
      if (link.isStep()) {
        kept.put(link.first().first(), child);
      }
      shape.relink(child, link.from(value));
    }
    publish();
    detach(old, kept);
    return shape;
  }

  Shape insert(int old, Field below) {
    Map<Field, Integer> fields = Objects.requireNonNull(shape.held(value)).fields();
    if (!shape.isNull(old)) {
      widenRunsThrough(old, below);
    }
    publish();
    if (fields.containsValue(old)) {
      shape.relink(old, Link.step(value, List.of(below)));
    } else {
      shape.redirect(old, Env.NULL);
    }
    fields.keySet().stream()
        .filter(own -> shape.child(value, own).isEmpty())
        .forEach(own -> addNull(value, own));
    return shape;
  }

  /** A run of steps that may pass the new node may now take its field. */
  private void widenRunsThrough(int old, Field below) {
    for (int id : shape.allLinked()) {
      Link link = shape.link(id);
      if (!link.isStep()
          && link.fields().contains(field)
          && !Aliasing.isWithin(shape, id, base)
          && !Aliasing.isWithin(shape, old, id)) {
        SortedSet<Field> rest = new TreeSet<>(link.rest());
        rest.add(below);
        shape.relink(id, new Link(link.parent(), link.length(), link.first(), rest));
      }
    }
  }

  private void publish() {
    shape.nodes.put(value, new Node.Linked(field.target(), Nullness.NON_NULL, place()));
  }

  private void detach(int old, SortedMap<Field, Integer> fields) {
    shape.nodes.put(old, new Node.Held(field.target(), Node.Status.UNLINKED, fields));
    shape.origins.put(old, shape.origin(old).movedTo(site));
    shape.distinct.removeIf(pair -> pair.low() == old || pair.high() == old);
  }

  private void addNull(int parent, Field at) {
    shape.add(
        new Node.Linked(at.target(), Nullness.NULL, Link.step(parent, List.of(at))),
        Env.NULL,
        new Origin(shape.name(parent) + "." + at.name(), site));
  }

  private Link place() {
    return Link.step(base, List.of(field));
  }
}
