package vcgen.cfront.internal.parse;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.cdt.core.dom.ast.IASTLiteralExpression;
import vcgen.cfront.internal.tree.CExpr;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.CTypes;

/** The values and types of literals. */
final class Literals {
  private static final Pattern INTEGER = Pattern.compile("(0x|0b|0(?=\\d))?([0-9a-f]+)([ul]*)");

  private Literals() {}

  static CExpr of(IASTLiteralExpression literal) {
    String text = new String(literal.getValue());
    if (literal.getKind() == IASTLiteralExpression.lk_string_literal) {
      return new CExpr.Opaque(new CType.Pointer(CTypes.NUMBER));
    } else if (literal.getKind() == IASTLiteralExpression.lk_char_constant
        && text.length() == 3
        && text.charAt(1) < 128) {
      return new CExpr.Constant(text.charAt(1), CTypes.INT);
    }
    Matcher parts = INTEGER.matcher(text.toLowerCase(Locale.ROOT));
    if (literal.getKind() == IASTLiteralExpression.lk_integer_constant && parts.matches()) {
      String prefix = parts.group(1);
      int radix = prefix == null ? 10 : prefix.equals("0x") ? 16 : prefix.equals("0b") ? 2 : 8;
      try {
        return integer(Long.parseUnsignedLong(parts.group(2), radix), radix == 10, parts.group(3));
      } catch (NumberFormatException e) {
        // It is too large for any type that is tracked.
      }
    }
    return new CExpr.Opaque(CTypes.NUMBER);
  }

  private static CExpr integer(long value, boolean decimal, String suffix) {
    boolean unsigned = suffix.contains("u");
    if (!suffix.contains("l") && value >>> 32 == 0) {
      if (!unsigned && value <= Integer.MAX_VALUE) {
        return new CExpr.Constant(value, CTypes.INT);
      } else if (unsigned || !decimal) {
        return new CExpr.Constant(value, new CType.Scalar(32, false));
      }
    }
    return new CExpr.Constant(value, unsigned || value < 0 ? CTypes.SIZE : CTypes.LONG);
  }
}
