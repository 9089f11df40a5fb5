package vcgen.encoding;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vcgen.invariants.formula.Domains;
import vcgen.invariants.formula.Sort;
import vcgen.invariants.formula.Symbol;
import vcgen.invariants.formula.Term;

/**
 * Gives each sort, symbol, constant and literal an SMT-LIB name of its own, and declares it. An
 * inner naming adds to an outer one, which must not grow meanwhile.
 */
final class Naming {
  /** How names are chosen. */
  enum Style {
    /** By order of appearance, so that formulas which differ only in their names read the same. */
    NUMBERED,
    /** After the names in the formulas. */
    READABLE
  }

  private final Style style;
  private final Domains domains;
  private final @Nullable Naming outer;
  private final Map<Object, String> names = new HashMap<>();
  private final Set<String> taken = new HashSet<>();
  private final List<String> declarations = new ArrayList<>();

  /** The literals of each open sort to which this naming has added one, outer ones included. */
  private final Map<Sort, List<String>> literals = new LinkedHashMap<>();

  Naming(Style style, Domains domains) {
    this(style, domains, null);
    List<Sort> closed = new ArrayList<>(domains.closed().keySet());
    closed.sort(Comparator.comparing(Sort::name));
    for (Sort sort : closed) {
      if (isClosed(sort)) {
        enumerate(sort);
      }
    }
  }

  private Naming(Style style, Domains domains, @Nullable Naming outer) {
    this.style = style;
    this.domains = domains;
    this.outer = outer;
  }

  Naming inner() {
    return new Naming(style, domains, this);
  }

  /** SMT-LIB has no empty sort, so one with no literals is left open. */
  private boolean isClosed(Sort sort) {
    return !domains.closed().getOrDefault(sort, List.of()).isEmpty();
  }

  private void enumerate(Sort sort) {
    String name = "$" + escape(sort.name());
    names.put(sort, name);
    StringBuilder constructors = new StringBuilder();
    for (Term.Literal literal :
        new LinkedHashSet<>(domains.closed().getOrDefault(sort, List.of()))) {
      constructors.append('(').append(choose(literal, "l.", literal.name(), name)).append(')');
    }
    declarations.add("(declare-datatypes ((" + name + " 0)) ((" + constructors + ")))\n");
  }

  String sort(Sort sort) {
    String name = sort.equals(Sort.BOOL) ? "Bool" : find(sort);
    if (name == null) {
      name = "$" + escape(sort.name());
      names.put(sort, name);
      declarations.add("(declare-sort " + name + " 0)\n");
    }
    return name;
  }

  String symbol(Symbol symbol) {
    String name = find(symbol);
    return name != null
        ? name
        : declare(symbol, "f.", symbol.name(), symbol.parameters(), symbol.result());
  }

  String constant(Term.Constant constant) {
    String name = find(constant);
    return name != null
        ? name
        : declare(constant, "c.", constant.name(), List.of(), constant.sort());
  }

  String literal(Term.Literal literal) {
    String name = find(literal);
    if (name == null) {
      Sort sort = literal.sort();
      if (isClosed(sort)) {
        throw new IllegalArgumentException(literal.name() + " is not an element of " + sort.name());
      }
      name = declare(literal, "l.", literal.name(), List.of(), sort);
      List<String> all = new ArrayList<>(literalsOf(sort));
      all.add(name);
      literals.put(sort, all);
    }
    return name;
  }

  private List<String> literalsOf(Sort sort) {
    return literals.getOrDefault(sort, outer == null ? List.of() : outer.literalsOf(sort));
  }

  /** A bound variable, told apart by the number of those that are bound outside it. */
  void bound(Term.Bound variable, int depth, StringBuilder out) {
    out.append('?');
    if (style == Style.READABLE) {
      out.append(escape(variable.name())).append('!');
    }
    out.append(depth);
  }

  /** The assertions, with what this naming has declared, and the distinctness of its literals. */
  Script script(CharSequence assertions) {
    StringBuilder text = new StringBuilder(assertions);
    for (List<String> distinct : literals.values()) {
      if (distinct.size() > 1) {
        text.append("(assert (distinct ").append(String.join(" ", distinct)).append("))\n");
      }
    }
    return new Script(List.copyOf(declarations), text.toString());
  }

  @Nullable String find(Object named) {
    String name = outer == null ? null : outer.find(named);
    return name != null ? name : names.get(named);
  }

  private String declare(
      Object named, String kind, String given, List<Sort> parameters, Sort result) {
    List<String> sorts = new ArrayList<>();
    for (Sort parameter : parameters) {
      sorts.add(sort(parameter));
    }
    String resultName = sort(result);
    String name = choose(named, kind, given, String.join("", sorts) + resultName);
    declarations.add(
        "(declare-fun " + name + " (" + String.join(" ", sorts) + ") " + resultName + ")\n");
    return name;
  }

  /**
   * Inner namings share a solver, so their numbered names carry the signature to keep them apart.
   */
  private String choose(Object named, String kind, String given, String signature) {
    String name;
    if (style == Style.NUMBERED) {
      name = outer == null ? kind + names.size() : kind + names.size() + "!" + depth() + signature;
    } else {
      name = kind + escape(given);
      while (isTaken(name)) {
        name += "!";
      }
      taken.add(name);
    }
    names.put(named, name);
    return name;
  }

  private int depth() {
    return outer == null ? 0 : outer.depth() + 1;
  }

  private boolean isTaken(String name) {
    return taken.contains(name) || (outer != null && outer.isTaken(name));
  }

  /**
   * One-to-one, into characters that SMT-LIB allows in a plain symbol. A prime becomes {@code +}.
   */
  private static String escape(String name) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c < 128 && (Character.isLetterOrDigit(c) || c == '_' || c == '.' || c == '-')) {
        out.append(c);
      } else {
        out.append(c == '\'' ? "+" : "%" + Integer.toHexString(c) + "%");
      }
    }
    return out.toString();
  }
}
