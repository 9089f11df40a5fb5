package vcgen.verifier;

/** A small program that several tests verify. */
public final class Pop {
  /** Two lines of declarations. */
  public static final String LIST = "struct Node { int key; Node next; }\nNode<rcuRoot> head;\n";

  /** A correct removal. It frees on line 9. */
  public static final String SAFE =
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
  public static final String HASTY = SAFE.replace("Sync;", "skip;");

  private Pop() {}
}
