package vcgen.frontend.types;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import vcgen.frontend.program.Field;

/** Writes an environment in the paper's notation. */
public final class EnvPrinter {
  private static final String INDICES = "kjilmn";

  private final Env env;
  private final Map<Integer, String> indices = new HashMap<>();
  private final Map<Integer, String> paths = new HashMap<>();

  private EnvPrinter(Env env) {
    this.env = env;
  }

  /** Such as {@code {prev: rcuItr (next)^k {next -> cur}, cur: rcuItr (next)^k.next {}}}. */
  public static String print(Env env) {
    EnvPrinter printer = new EnvPrinter(env);
    List<String> parts = new ArrayList<>();
    List<String> tested = new ArrayList<>();
    env.variables()
        .forEach(
            (variable, id) -> {
              parts.add(variable.name() + ": " + printer.type(id));
              Node node = env.nodes().get(id);
              if (node != null
                  && !(node instanceof Node.Held held && held.bulk() == null)
                  && !env.isRoot(id)
                  && node.nullness() != Nullness.MAYBE) {
                tested.add(
                    variable.name() + (node.nullness() == Nullness.NULL ? " == null" : " != null"));
              }
            });
    env.nodes()
        .forEach(
            (id, node) -> {
              if (node instanceof Node.Held && !env.variables().containsValue(id)) {
                parts.add("_: " + printer.type(id));
              }
            });
    env.stakes()
        .forEach(
            (stake, id) ->
                tested.add(
                    stake.kind().name().toLowerCase(Locale.ROOT)
                        + " "
                        + printer.name(id).orElse("_")));
    env.exclusion().locks().stream()
        .filter(lock -> !lock.isEmpty())
        .forEach(lock -> tested.add("lock " + lock));
    if (env.exclusion().alone()) {
      tested.add("alone");
    }
    env.flags().forEach((flag, value) -> tested.add((value ? "" : "!") + flag.name()));
    return "{"
        + String.join(", ", parts)
        + (tested.isEmpty() ? "" : (parts.isEmpty() ? "" : "; ") + String.join(", ", tested))
        + "}";
  }

  /** The type of one node. */
  public static String type(Env env, int node) {
    return new EnvPrinter(env).type(node);
  }

  private String type(int id) {
    Node node = env.nodes().get(id);
    if (id == Env.NULL) {
      return "null";
    } else if (node instanceof Node.Seen) {
      return "rcuItr";
    } else if (node instanceof Node.Stale) {
      return "stale";
    } else if (node instanceof Node.Held held) {
      return held(held);
    } else if (env.isRoot(id)) {
      return "rcuRoot " + path(id) + " " + fieldMap(id);
    }
    return "rcuItr " + (id == Env.ROOT ? "eps" : path(id)) + " " + fieldMap(id);
  }

  private String held(Node.Held held) {
    boolean fresh = held.status() == Node.Status.FRESH;
    String status = (fresh ? "rcuFresh" : held.status().label()) + (held.spent() ? " at zero" : "");
    Bulk bulk = held.bulk();
    Bulk.Gap gap = held.gap();
    if (bulk == null) {
      return fresh ? status + " " + fieldMap(held) : status;
    }
    return status
        + (gap == null
            ? " tree (" + choice(bulk.used()) + ")"
            : " chain (" + gap.field().name() + ") to " + name(gap.target()).orElse("_"));
  }

  /** Such as {@code left|right}. */
  public static String choice(Collection<Field> fields) {
    return fields.stream().map(Field::name).collect(Collectors.joining("|"));
  }

  private String path(int id) {
    String known = paths.get(id);
    if (known == null) {
      known = spell(id);
      paths.put(id, known);
    }
    return known;
  }

  private String spell(int id) {
    Link link = Objects.requireNonNull(env.link(id));
    String before = link.parent() == Env.ROOT ? "" : path(link.parent()) + ".";
    String first =
        link.first().size() == 1 ? choice(link.first()) : "(" + choice(link.first()) + ")";
    return before
        + switch (link.length()) {
          case ONE -> first;
          case ONE_OR_MORE ->
              link.rest().isEmpty() ? first : first + "." + repetition(link.rest(), id);
          case ANY -> repetition(link.fields(), id);
        };
  }

  private String repetition(Collection<Field> fields, int id) {
    int next = indices.size();
    indices.putIfAbsent(
        id, next < INDICES.length() ? INDICES.substring(next, next + 1) : "k" + next);
    return "(" + choice(fields) + ")^" + indices.get(id);
  }

  private String fieldMap(int parent) {
    List<String> entries = new ArrayList<>();
    for (int id : env.nodes().keySet()) {
      Link link = env.link(id);
      if (link != null && link.parent() == parent && link.isStep()) {
        name(id).ifPresent(name -> entries.add(choice(link.first()) + " -> " + name));
      }
    }
    return "{" + String.join(", ", entries) + "}";
  }

  private String fieldMap(Node.Held held) {
    List<String> entries = new ArrayList<>();
    held.fields()
        .forEach(
            (field, id) ->
                entries.add(
                    field.name()
                        + " -> "
                        + name(id)
                            .orElseGet(() -> env.link(id) == null ? "_" : "(" + path(id) + ")")));
    return "{" + String.join(", ", entries) + "}";
  }

  private Optional<String> name(int id) {
    Node node = env.nodes().get(id);
    boolean isNull = id == Env.NULL || (node != null && node.nullness() == Nullness.NULL);
    return env.variables().entrySet().stream()
        .filter(entry -> id != Env.NULL && entry.getValue() == id)
        .map(entry -> entry.getKey().name())
        .findFirst()
        .or(() -> isNull ? Optional.of("null") : Optional.empty());
  }
}
