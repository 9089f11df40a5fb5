package vcgen.cli;

/** Small programs that several tests run. */
public final class Programs {
  /** Two lines of declarations. */
  public static final String LIST = "struct Node { int key; Node next; }\nNode<rcuRoot> head;\n";

  /** A correct removal. It frees on line 9. */
  public static final String POP =
      LIST
          + """
      void pop() {
        WriteBegin;
        Node first = head.next;
        if (first != null) {
          head.next = first.next;
          Sync;
          Free(first);
        }
        WriteEnd;
      }
      """;

  /** The same, with no grace period. */
  public static final String HASTY_POP = POP.replace("Sync;", "skip;");

  private Programs() {}
}
