package vcgen.frontend.derivation;

/** The typing rules, under the paper's names where it has them. */
public enum Rule {
  START("T-Start"),
  EXIT("T-Exit"),
  SKIP("T-Skip"),
  ROOT("T-Root"),
  NULL("T-Null"),
  READ_S("T-ReadS"),
  READ_H("T-ReadH"),
  READ_DATA("T-ReadData"),
  WRITE_DATA("T-WriteData"),
  ALLOC("T-Alloc"),
  FREE("T-Free"),
  FREE_FRESH("T-FreeFresh"),
  FREE_RCU("T-FreeRcu"),
  ABANDON("T-Abandon"),
  WRITE_FH("T-WriteFH"),
  WRITE_SAME("T-WriteSame"),
  UNLINK("T-UnlinkH"),
  REPLACE("T-Replace"),
  INSERT("T-Insert"),
  LINK_NULL("T-LinkF-Null"),
  SYNC_START("T-SyncStart"),
  SYNC_STOP("T-SyncStop"),
  TO_WRITE("ToRCUWrite"),
  TO_READ("ToRCURead"),
  BRANCH_SAME("T-Branch1"),
  BRANCH_BOOL("T-Branch2"),
  BRANCH_NULL("T-Branch3"),
  LOOP_BOOL("T-Loop1"),
  LOOP_NULL("T-Loop2"),
  PAR("T-Par"),
  CONSEQ("T-Conseq"),
  CASES("T-Cases"),
  PEEK("T-Peek"),
  REINDEX("T-ReIndex"),
  FORGET("T-TSub"),
  WIDEN_PATH("T-PSub"),
  WIDEN_MAP("T-NSub"),
  FOLD("T-Fold"),
  UNFOLD("T-Unfold"),
  EXPIRE("T-Expire"),
  CALL_RCU("T-CallRcu"),
  GIVE("T-Give"),
  RESERVE("T-Reserve"),
  GET("T-Get"),
  TRY_GET("T-TryGet"),
  PUT("T-Put"),
  LEND("T-Lend"),
  RECEIVE("T-Receive");

  private final String label;

  Rule(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }
}
