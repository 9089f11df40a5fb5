package vcgen.cfront.internal.parse;

import java.lang.reflect.Field;

/** Reaches the private fields through which vcgen hooks into CDT's preprocessor. */
final class CdtFields {
  private CdtFields() {}

  static Field field(Class<?> owner, String name) {
    try {
      Field field = owner.getDeclaredField(name);
      field.setAccessible(true);
      return field;
    } catch (NoSuchFieldException e) {
      throw changed(e);
    }
  }

  static LinkageError changed(ReflectiveOperationException cause) {
    return new LinkageError("this version of CDT preprocesses in another way", cause);
  }
}
