package vcgen.cfront.internal.tree;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A C type, without qualifiers, typedef names or array sizes. */
public sealed interface CType {
  /** An integer type of an LP64 machine. */
  record Scalar(int bits, boolean signed) implements CType {
    /** The value after conversion to this type. One of 64 bits is kept as its bit pattern. */
    public long wrap(long value) {
      if (bits == 1) {
        return value == 0 ? 0 : 1;
      }
      int spare = 64 - bits;
      return signed ? value << spare >> spare : value << spare >>> spare;
    }

    public long min() {
      return bits == 64 || signed ? -1L << (bits - 1) : 0;
    }

    public long max() {
      return bits == 64 || signed ? ~min() : (1L << bits) - 1;
    }
  }

  /** A pointer. */
  record Pointer(CType to) implements CType {}

  /** An array. */
  record Array(CType of) implements CType {}

  /** The type of a function. */
  record Signature(CType result, List<CType> parameters) implements CType {}

  /** The types with no values. */
  enum Plain implements CType {
    VOID,
    /** It was not declared, or its declaration did not parse. */
    UNKNOWN
  }

  /** A struct or union, known by its name. Its members are read when they are first needed. */
  final class Compound implements CType {
    private final String name;
    private final boolean union;
    private final boolean hidden;
    private final Supplier<List<Member>> members;

    public Compound(
        String name,
        boolean union,
        boolean hidden,
        java.util.function.Function<Compound, List<Member>> members) {
      this.name = name;
      this.union = union;
      this.hidden = hidden;
      this.members = Lazy.of(() -> members.apply(this));
    }

    public String name() {
      return name;
    }

    public boolean union() {
      return union;
    }

    /** Whether the file itself defines it, so that no other file can name its members. */
    public boolean hidden() {
      return hidden;
    }

    /** Its members; none if it is incomplete. */
    public List<Member> members() {
      return members.get();
    }

    /** The way to a member through anonymous ones, which is empty if there is no such member. */
    public List<Member> find(String member) {
      for (Member candidate : members()) {
        if (candidate.name().equals(member)) {
          return List.of(candidate);
        } else if (candidate.anonymous() && candidate.type() instanceof Compound inner) {
          List<Member> rest = inner.find(member);
          if (!rest.isEmpty()) {
            return Stream.concat(Stream.of(candidate), rest.stream()).toList();
          }
        }
      }
      return List.of();
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Compound that && name.equals(that.name);
    }

    @Override
    public int hashCode() {
      return name.hashCode();
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /** What a pointer or array leads to. */
  default CType target() {
    return this instanceof Pointer pointer
        ? pointer.to()
        : this instanceof Array array ? array.of() : Plain.UNKNOWN;
  }

  /** The type itself, or for an array of any rank, that of its elements. */
  default CType element() {
    return this instanceof Array array ? array.of().element() : this;
  }

  /** The type that a value has when it is used. */
  default CType decayed() {
    return this instanceof Array array
        ? new Pointer(array.of())
        : this instanceof Signature ? new Pointer(this) : this;
  }

  /** The struct that this points to, if it is such a pointer. */
  default @Nullable Compound pointee() {
    return this instanceof Pointer pointer && pointer.to() instanceof Compound struct
        ? struct
        : null;
  }

  /** How its values are compared and converted: a pointer as an unsigned word. */
  default Scalar arithmetic() {
    return this instanceof Scalar scalar
        ? scalar
        : decayed() instanceof Pointer ? CTypes.SIZE : CTypes.NUMBER;
  }
}
