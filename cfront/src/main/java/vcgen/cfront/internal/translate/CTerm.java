package vcgen.cfront.internal.translate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.structures.Slot;
import vcgen.cfront.internal.tree.CFunction;
import vcgen.cfront.internal.tree.CVariable;
import vcgen.cfront.internal.tree.Member;
import vcgen.frontend.program.Var;

/** What the translator knows of a value. Equal terms stand for equal values. */
record CTerm(Form form, Object label, List<CTerm> parts) {
  /** The kinds of term, with their label and parts. */
  enum Form {
    /** A {@code Long}. */
    NUMBER,
    /** An unknown value, with a number. */
    ATOM,
    /** What the entry point was called with; a {@code CVariable}. */
    PARAMETER,
    /** A pure function of its parts. */
    APPLY,
    /** The size of a struct. */
    SIZE,
    /** What was read from untracked memory: its address, then an atom for the value. */
    LOADED,
    /** The address of a {@code CVariable} with static storage. */
    GLOBAL,
    /** The address of a {@code CFunction}. */
    CODE,
    /** The address of a {@code Cell}. */
    LOCAL,
    /** The address of a {@code Member} of its part. */
    DOT,
    /** An address and an index. */
    AT,
    /** The struct of which its part is the {@code Member}. */
    OUTER,
    /**
     * A variable of the program, with {@code NodeFacts}. Its parts are an identity, the C pointer
     * that null stands for, the head that it was found under, and the link that it was loaded from.
     */
    NODE,
    /**
     * Memory that was just allocated and is no node yet, with its {@code Block} and an identity.
     */
    BLOCK,
    /** A number that was computed from the address of a node. */
    TAINT,
    /** A pointer that must not be followed. */
    POISON,
    /** What an uninitialised pointer to a node holds. */
    UNSET,
    /** What a local variable holds once untracked code has its address. */
    ESCAPED,
    /** A struct, with its {@code Listed} and the values of those members. */
    FIELDS,
    /** Bookkeeping in a cell that is no variable. */
    TAG
  }

  /**
   * What is known of allocated memory.
   *
   * @param lent whether an external function has seen it
   */
  record Block(boolean zeroed, boolean lent) {}

  /** The members of a struct value that are listed, and whether the others are zero. */
  record Listed(List<Member> members, boolean zero) {}

  static final CTerm ZERO = number(0);
  static final CTerm ONE = number(1);
  static final CTerm TAINT = of(Form.TAINT, "");
  static final CTerm POISON = of(Form.POISON, "");
  static final CTerm UNSET = of(Form.UNSET, "");
  static final CTerm ESCAPED = of(Form.ESCAPED, "");

  /** Stands where a head or link is not known. */
  static final CTerm UNKNOWN = of(Form.TAG, "unknown");

  static CTerm of(Form form, Object label, CTerm... parts) {
    return new CTerm(form, label, List.of(parts));
  }

  static CTerm number(long value) {
    return of(Form.NUMBER, value);
  }

  /** A number that tells how a comparison of nodes came out, and so what the checker has learnt. */
  static CTerm outcome(long value) {
    return of(Form.NUMBER, value, UNKNOWN);
  }

  boolean isOutcome() {
    return form == Form.NUMBER && !parts.isEmpty();
  }

  /** Terms are compared all the time, and what a record gets by default is slow to start. */
  @Override
  public boolean equals(@Nullable Object other) {
    if (this == other) {
      return true;
    }
    if (!(other instanceof CTerm that)
        || form != that.form
        || parts.size() != that.parts.size()
        || !label.equals(that.label)) {
      return false;
    }
    for (int i = 0; i < parts.size(); i++) {
      if (!parts.get(i).equals(that.parts.get(i))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    int hash = form.ordinal() * 31 + label.hashCode();
    for (int i = 0; i < parts.size(); i++) {
      hash = hash * 31 + parts.get(i).hashCode();
    }
    return hash;
  }

  boolean is(Form other) {
    return form == other;
  }

  CTerm part(int index) {
    return parts.get(index);
  }

  Member member() {
    return (Member) label;
  }

  NodeFacts facts() {
    return (NodeFacts) label;
  }

  Var variable() {
    return facts().variable();
  }

  CTerm identity() {
    return part(0);
  }

  CTerm end() {
    return part(1);
  }

  CTerm origin() {
    return part(2);
  }

  CTerm source() {
    return part(3);
  }

  CTerm labelled(Object other) {
    return new CTerm(form, other, parts);
  }

  CTerm withPart(int index, CTerm part) {
    List<CTerm> changed = new ArrayList<>(parts);
    changed.set(index, part);
    return new CTerm(form, label, changed);
  }

  CTerm dot(Member member) {
    return is(Form.OUTER) && label.equals(member) ? part(0) : of(Form.DOT, member, this);
  }

  CTerm outer(Member member) {
    return is(Form.DOT) && label.equals(member) ? part(0) : of(Form.OUTER, member, this);
  }

  /** Whether it is an address within, or around, that of its first part. */
  boolean isStep() {
    return form == Form.DOT || form == Form.AT || form == Form.OUTER;
  }

  /** What its steps start from. */
  CTerm base() {
    return isStep() ? part(0).base() : this;
  }

  /** Its steps, outermost first, and then its base. */
  List<CTerm> spine() {
    List<CTerm> spine = new ArrayList<>(List.of(this));
    for (CTerm step = this; step.isStep(); step = step.part(0)) {
      spine.add(step.part(0));
    }
    return spine;
  }

  /** The same steps from another base. */
  CTerm rebased(CTerm base) {
    return isStep() ? withParts(withPart(0, part(0).rebased(base)).parts) : base;
  }

  /** The term with other parts, in which a step and its inverse cancel. */
  CTerm withParts(List<CTerm> others) {
    return is(Form.DOT)
        ? others.get(0).dot(member())
        : is(Form.OUTER) ? others.get(0).outer(member()) : new CTerm(form, label, others);
  }

  /** Rewrites each part, and then the whole. */
  CTerm map(UnaryOperator<CTerm> change) {
    List<CTerm> changed = null;
    for (int i = 0; i < parts.size(); i++) {
      CTerm part = parts.get(i).map(change);
      if (!part.equals(parts.get(i))) {
        changed = changed == null ? new ArrayList<>(parts) : changed;
        changed.set(i, part);
      }
    }
    return change.apply(changed == null ? this : withParts(changed));
  }

  /** Rewrites the base of the term, or of each value in it. */
  CTerm mapBases(UnaryOperator<CTerm> change) {
    if (is(Form.FIELDS) || is(Form.TAG)) {
      return new CTerm(form, label, parts.stream().map(part -> part.mapBases(change)).toList());
    }
    CTerm base = base();
    CTerm changed = change.apply(base);
    return changed.equals(base) ? this : rebased(changed);
  }

  void visit(Consumer<CTerm> visitor) {
    visitor.accept(this);
    for (int i = 0; i < parts.size(); i++) {
      parts.get(i).visit(visitor);
    }
  }

  boolean has(Predicate<CTerm> test) {
    boolean found = test.test(this);
    for (int i = 0; i < parts.size() && !found; i++) {
      found = parts.get(i).has(test);
    }
    return found;
  }

  /** The address alone, which keeps no variable of the program in use. */
  CTerm detached() {
    return map(term -> term.is(Form.NODE) || term.is(Form.BLOCK) ? term.identity() : term);
  }

  /** The value, without where it was read from. */
  CTerm plain() {
    return map(term -> term.is(Form.LOADED) ? term.part(1) : term);
  }

  /** Whether they are the same address, if two loads of one location give the same. */
  boolean same(CTerm other) {
    if (is(Form.NODE) || is(Form.BLOCK)) {
      return identity().same(other);
    } else if (other.is(Form.NODE) || other.is(Form.BLOCK)) {
      return same(other.identity());
    } else if (form != other.form
        || !label.equals(other.label)
        || parts.size() != other.parts.size()) {
      return plain().equals(other.plain());
    } else if (is(Form.LOADED)) {
      return part(1).equals(other.part(1)) || part(0).same(other.part(0));
    }
    return IntStream.range(0, parts.size()).allMatch(i -> part(i).same(other.part(i)));
  }

  /** What is left of a budget after one is spent on each term in it. It stops below zero. */
  int spend(int budget) {
    int left = budget - 1;
    for (int i = 0; i < parts.size() && left >= 0; i++) {
      left = parts.get(i).spend(left);
    }
    return left;
  }

  int depth() {
    int below = 0;
    for (CTerm part : parts) {
      below = Math.max(below, part.depth());
    }
    return 1 + below;
  }

  /** The value as C would spell it, as far as that is known. */
  String spelling() {
    return switch (form) {
      case NUMBER, PARAMETER, CODE -> label.toString();
      case NODE -> variable().name();
      case LOADED -> part(0).is(Form.APPLY) ? part(0).spelling() : part(0).placeSpelling();
      case APPLY -> label instanceof CFunction function ? function + "()" : "...";
      case OUTER -> part(0).base().spelling();
      case GLOBAL, LOCAL, DOT, AT -> "&" + placeSpelling();
      default -> "...";
    };
  }

  /** The location at this address, as C would spell it. */
  String placeSpelling() {
    if (is(Form.DOT) && !member().anonymous()) {
      String owner =
          part(0).is(Form.DOT) && part(0).member().anonymous()
              ? part(0).part(0).spelling()
              : part(0).spelling();
      return (owner.startsWith("&") ? owner.substring(1) + "." : owner + "->") + member().name();
    } else if (is(Form.AT)) {
      return part(0).spelling().replaceFirst("^&", "") + "[]";
    }
    return is(Form.DOT)
        ? part(0).placeSpelling()
        : is(Form.GLOBAL)
            ? Slot.of((CVariable) label).toString()
            : is(Form.LOCAL) ? ((Cell) label).name() : "*" + spelling();
  }
}
