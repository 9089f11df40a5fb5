package vcgen.cli.report;

import java.util.Objects;

/** The version of this build. */
public final class Version {
  private Version() {}

  /** As the jar's manifest gives it; classes outside a jar have none. */
  public static String number() {
    return Objects.requireNonNullElse(
        Version.class.getPackage().getImplementationVersion(), "unpackaged");
  }
}
