package vcgen.cli.options;

/** The forms of the report on standard output. */
public enum Format {
  TEXT,
  JSON,
  SARIF
}
