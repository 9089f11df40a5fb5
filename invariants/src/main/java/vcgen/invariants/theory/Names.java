package vcgen.invariants.theory;

import vcgen.invariants.formula.Sort;
import vcgen.invariants.formula.Term;

/** The sorts and constants that every theory has. */
public final class Names {
  public static final Sort LOC = new Sort("Loc");
  public static final Sort TID = new Sort("Tid");
  public static final Sort VAR = new Sort("Var");
  public static final Sort FLD = new Sort("Fld");
  public static final Sort STRUCT = new Sort("Struct");

  /** These four belong to the theories of forests. */
  public static final Sort HEAD = new Sort("Head");

  public static final Sort TREE = new Sort("Tree");
  public static final Sort LOCK = new Sort("Lock");
  public static final Sort TOKEN = new Sort("Token");

  public static final Term NULL = new Term.Constant("null", LOC);
  public static final Term ROOT = new Term.Constant("rt", LOC);

  /** The thread that acts. */
  public static final Term ME = new Term.Constant("me", TID);

  /** Any thread that must tolerate the step. */
  public static final Term PEER = new Term.Constant("peer", TID);

  private Names() {}
}
