package vcgen.cfront.internal.parse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.cdt.core.dom.ast.IASTArrayDeclarator;
import org.eclipse.cdt.core.dom.ast.IASTCompositeTypeSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTDeclSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTDeclaration;
import org.eclipse.cdt.core.dom.ast.IASTDeclarator;
import org.eclipse.cdt.core.dom.ast.IASTElaboratedTypeSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTEnumerationSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTFieldDeclarator;
import org.eclipse.cdt.core.dom.ast.IASTFunctionDeclarator;
import org.eclipse.cdt.core.dom.ast.IASTNamedTypeSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTParameterDeclaration;
import org.eclipse.cdt.core.dom.ast.IASTSimpleDeclSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTSimpleDeclaration;
import org.eclipse.cdt.core.dom.ast.IASTStandardFunctionDeclarator;
import org.eclipse.cdt.core.dom.ast.IASTTypeId;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.tree.CExpr;
import vcgen.cfront.internal.tree.CPlace;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.CTypes;
import vcgen.cfront.internal.tree.Exprs;
import vcgen.cfront.internal.tree.Member;
import vcgen.cfront.internal.tree.Operator;

/** Works out declared types. CDT's own are not used: it gets several GNU forms wrong. */
record Types(BlockScope scope) {
  static IASTDeclarator innermost(IASTDeclarator declarator) {
    return declarator.getNestedDeclarator() == null
        ? declarator
        : innermost(declarator.getNestedDeclarator());
  }

  static String name(IASTDeclarator declarator) {
    return innermost(declarator).getName().toString();
  }

  /** The parameters of the function that is declared; none for {@code (void)}. */
  static List<IASTParameterDeclaration> parameters(IASTDeclarator declarator) {
    List<IASTParameterDeclaration> found = List.of();
    for (IASTDeclarator part = declarator; part != null; part = part.getNestedDeclarator()) {
      if (part instanceof IASTStandardFunctionDeclarator function) {
        found = List.of(function.getParameters());
      }
    }
    boolean none =
        found.size() == 1
            && found.get(0).getDeclSpecifier() instanceof IASTSimpleDeclSpecifier simple
            && simple.getType() == IASTSimpleDeclSpecifier.t_void
            && found.get(0).getDeclarator().getPointerOperators().length == 0
            && found.get(0).getDeclarator().getNestedDeclarator() == null;
    return none ? List.of() : found;
  }

  CType of(IASTTypeId written) {
    return of(of(written.getDeclSpecifier()), written.getAbstractDeclarator());
  }

  CType of(IASTParameterDeclaration parameter) {
    return of(of(parameter.getDeclSpecifier()), parameter.getDeclarator()).decayed();
  }

  CType of(CType base, @Nullable IASTDeclarator declarator) {
    if (declarator == null) {
      return base;
    }
    CType type = base;
    for (int i = 0; i < declarator.getPointerOperators().length; i++) {
      type = new CType.Pointer(type);
    }
    if (declarator instanceof IASTArrayDeclarator array) {
      for (int i = 0; i < array.getArrayModifiers().length; i++) {
        type = new CType.Array(type);
      }
    } else if (declarator instanceof IASTStandardFunctionDeclarator function) {
      type =
          new CType.Signature(
              type,
              Arrays.stream(function.getParameters())
                  .map(this::of)
                  .filter(parameter -> parameter != CType.Plain.VOID)
                  .toList());
    } else if (declarator instanceof IASTFunctionDeclarator) {
      type = new CType.Signature(type, List.of());
    }
    return of(type, declarator.getNestedDeclarator());
  }

  CType of(IASTDeclSpecifier specifier) {
    if (specifier instanceof IASTSimpleDeclSpecifier simple) {
      return simple(simple);
    } else if (specifier instanceof IASTNamedTypeSpecifier named) {
      if (scope.meaning(named.getName().toString()) instanceof CType type) {
        return type;
      }
      scope.unresolved(named.getName().toString(), scope.place(named.getName()), false);
    } else if (specifier instanceof IASTElaboratedTypeSpecifier reference) {
      return tagged(reference);
    } else if (specifier instanceof IASTCompositeTypeSpecifier struct) {
      return defined(struct);
    } else if (specifier instanceof IASTEnumerationSpecifier enumeration) {
      Map<String, CExpr> values = enumerators(enumeration);
      CType type =
          !values.values().stream()
                  .allMatch(
                      value -> value instanceof CExpr.Constant && value.type().equals(CTypes.INT))
              ? CTypes.NUMBER
              : new CType.Scalar(
                  32,
                  values.values().stream().anyMatch(value -> ((CExpr.Constant) value).value() < 0));
      scope.declare("tag " + enumeration.getName(), type);
      return type;
    }
    return CType.Plain.UNKNOWN;
  }

  private CType simple(IASTSimpleDeclSpecifier simple) {
    int bits = simple.isShort() ? 16 : simple.isLong() || simple.isLongLong() ? 64 : 32;
    return switch (simple.getType()) {
      case IASTSimpleDeclSpecifier.t_void -> CType.Plain.VOID;
      case IASTSimpleDeclSpecifier.t_bool -> CTypes.BOOL;
      // Whether a plain char has a sign depends on the machine.
      case IASTSimpleDeclSpecifier.t_char ->
          simple.isSigned() || simple.isUnsigned()
              ? new CType.Scalar(8, simple.isSigned())
              : CTypes.NUMBER;
      case IASTSimpleDeclSpecifier.t_int, IASTSimpleDeclSpecifier.t_unspecified ->
          new CType.Scalar(bits, !simple.isUnsigned());
      case IASTSimpleDeclSpecifier.t_typeof ->
          new ExpressionBuilder(scope).of(simple.getDeclTypeExpression()).type();
      default -> CTypes.NUMBER;
    };
  }

  private CType tagged(IASTElaboratedTypeSpecifier reference) {
    String tag = reference.getName().toString();
    IASTDeclSpecifier definition = scope.file.declared.tags.get(tag);
    if (scope.local("tag " + tag) instanceof CType local) {
      return local;
    } else if (definition != null) {
      return new Types(new BlockScope(scope.file, false)).of(definition);
    }
    return reference.getKind() == IASTElaboratedTypeSpecifier.k_enum
        ? CTypes.NUMBER
        : new CType.Compound(tag, false, false, self -> List.of());
  }

  private CType defined(IASTCompositeTypeSpecifier struct) {
    CType known = scope.file.types.get(struct);
    if (known != null) {
      return known;
    }
    CType.Compound type =
        new CType.Compound(
            nameOf(struct),
            struct.getKey() == IASTCompositeTypeSpecifier.k_union,
            Declared.isOwn(struct),
            self -> members(self, struct));
    scope.file.types.put(struct, type);
    if (scope.inFunction()) {
      scope.declare("tag " + struct.getName(), type);
      // Its members may use names that are about to go out of scope.
      type.members();
    }
    return type;
  }

  /** A struct with no tag goes by its typedef, or by what it is a part of. */
  private String nameOf(IASTCompositeTypeSpecifier struct) {
    String tag = struct.getName().toString();
    if (scope.inFunction()) {
      return tag + "#" + scope.file.linker.next();
    } else if (!tag.isEmpty()) {
      return tag;
    } else if (struct.getParent() instanceof IASTSimpleDeclaration whole) {
      String declared = whole.getDeclarators().length == 0 ? "" : name(whole.getDeclarators()[0]);
      if (whole.getParent() instanceof IASTCompositeTypeSpecifier outer) {
        return nameOf(outer)
            + (declared.isEmpty()
                ? "#" + List.of(outer.getMembers()).indexOf(whole)
                : "." + declared);
      }
      return scope.file.declared.tags.containsKey(declared) ? declared + "#" : declared;
    }
    return "#" + scope.file.linker.next();
  }

  private List<Member> members(CType.Compound owner, IASTCompositeTypeSpecifier struct) {
    List<Member> members = new ArrayList<>();
    for (IASTDeclaration declaration : struct.getMembers()) {
      if (declaration instanceof IASTSimpleDeclaration simple) {
        CType base = of(simple.getDeclSpecifier());
        if (simple.getDeclarators().length == 0 && base instanceof CType.Compound) {
          members.add(new Member(owner, "#" + members.size(), base));
        }
        for (IASTDeclarator declarator : simple.getDeclarators()) {
          if (!name(declarator).isEmpty()) {
            // A bit-field holds fewer values than its type.
            members.add(
                new Member(
                    owner,
                    name(declarator),
                    declarator instanceof IASTFieldDeclarator
                        ? CTypes.NUMBER
                        : of(base, declarator)));
          }
        }
      }
    }
    return List.copyOf(members);
  }

  Map<String, CExpr> enumerators(IASTEnumerationSpecifier enumeration) {
    Map<String, CExpr> values = scope.file.enumerations.get(enumeration);
    if (values != null) {
      return values;
    }
    values = new HashMap<>();
    scope.file.enumerations.put(enumeration, values);
    CExpr next = Exprs.ZERO;
    for (IASTEnumerationSpecifier.IASTEnumerator enumerator : enumeration.getEnumerators()) {
      CExpr value =
          enumerator.getValue() == null
              ? next
              : new ExpressionBuilder(scope).of(enumerator.getValue());
      boolean fits =
          value instanceof CExpr.Constant constant
              && constant.value() == (int) constant.value()
              && (constant.value() >= 0 || value.type().arithmetic().signed());
      value = fits ? Exprs.convert(value, CTypes.INT) : new CExpr.Opaque(CTypes.NUMBER);
      values.put(enumerator.getName().toString(), value);
      scope.declare(enumerator.getName().toString(), value);
      next = Exprs.binary(Operator.ADD, value, Exprs.ONE, CPlace.ELSEWHERE);
    }
    return values;
  }
}
