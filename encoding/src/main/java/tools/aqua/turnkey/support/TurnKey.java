package tools.aqua.turnkey.support;

import java.io.InputStream;
import java.util.function.Function;
import vcgen.encoding.internal.NativeBundle;

/**
 * Z3's bindings call this, by this name, as they are initialised. The loader that comes with them
 * unpacks 35 MB on every start and has no setting to keep them, so the build leaves it out.
 */
public final class TurnKey {
  private TurnKey() {}

  public static void load(String prefix, Function<String, InputStream> resources) {
    new NativeBundle(prefix, resources).load();
  }
}
