package vcgen.verifier.differential;

import java.util.List;
import java.util.stream.Stream;

/**
 * A kind of random program: its surroundings, a first body, and the snippets that it grows by.
 *
 * <p>In a snippet X, Y and Z are any variables, F and G any fields, H and J any roots, and L the
 * lock of H. A bar separates the lines.
 */
record Family(
    String name, String frame, List<String> seed, List<String> fields, List<String> snippets) {
  private static final List<String> ANY =
      List.of(
          "X = Y;",
          "X = null;",
          "X = Y.F;",
          "X.F = Y;",
          "X.F = Y.G;",
          "X.F = null;",
          "k = X.key;",
          "X.key = k;",
          "Sync;",
          "Free(X);",
          "FreeRcu(X);",
          "X = new;|Free(X);",
          "flag = X == null;",
          "flag = k > 0;",
          "flag = !flag;",
          "break;",
          "continue;",
          "if (flag) {|} else {|}",
          "if (k > 0) {|} else {|}",
          "if (X == Y) {|} else {|}",
          "if (X != null) {|}",
          "if (X != null) {|Y = X.F;|}",
          "if (X != null && X.F == Y) {|}",
          "while (X != null && X.key > 0) {|Y = X;|X = X.F;|}",
          "if (X != null) {|Y = new;|Y.F = X.G;|X.G = Y;|}");

  static final Family TREE =
      new Family(
          "tree",
          """
          struct Node { int key; Node left; Node right; }
          Node<rcuRoot> root;
          """,
          lines("WriteBegin;|a = root;|b = a.left;|WriteEnd;"),
          List.of("left", "right"),
          with(
              "X = root;",
              "if (k > 0) {|WriteEnd;|return;|}",
              "while (k > 0) {|k--;|}",
              "while (X != null && X.key > 0) {|Y = X;|if (X.key > 1) X = X.F; else X = X.G;|}",
              "if (X != null) {|Y = X.F;|if (Y != null && Y.left == null) {|X.F = Y.right;|Sync;|Free(Y);|Y = null;|}|}",
              "if (X != null) {|Y = X.F;|if (Y != null && Y.right == null) {|X.F = Y.left;|FreeRcu(Y);|Y = null;|}|}",
              "if (X != null) {|Y = X.F;|if (Y != null) {|Z = new;|Z.left = Y.left;|Z.right = Y.right;|X.F = Z;|Sync;|Free(Y);|Y = null;|}|}",
              "WriteEnd;|WriteBegin;|a = root;|b = null;|c = null;",
              "WriteEnd;|ReadBegin;|X = root;|ReadEnd;|WriteBegin;|a = root;|b = null;|c = null;"));

  static final Family FOREST =
      new Family(
          "forest",
          """
          struct Part { int size; }
          struct Node { int key; Part part; Node next; }
          struct List { Node next; }
          List<rcuRoot> one;
          List<rcuRoot> two;
          Lock oneLock;
          Lock twoLock;
          void release(Node n) { Free(n.part); Free(n); }
          void releaseAll(Node n) { while (n != null) { Node rest = n.next; release(n); n = rest; } }
          """,
          lines("WriteBegin(oneLock);|a = one.next;|WriteEnd(oneLock);"),
          List.of("next"),
          with(
              "X = H.next;",
              "H.next = X;",
              "k = 0;",
              "k = 1;",
              "release(X);",
              "CallRcu(X, release);",
              "Unlink(X, next);",
              "ReadBegin;|ReadEnd;",
              "ReadBegin;|X = H.next;|if (X != null && X.part != null) k = X.key;|ReadEnd;",
              "WriteBegin(L);|X = H.next;|WriteEnd(L);",
              "X = new;|X.part = new;|X.next = H.next;|H.next = X;",
              "X = new;|Y = new;|X.next = Y;|Y.next = H.next;|H.next = X;",
              "X = H.next;|H.next = null;|Sync;|releaseAll(X);|X = null;",
              "X = H.next;|H.next = null;|if (X != null) CallRcu(X, releaseAll);|X = null;",
              "X = H.next;|if (X != null) {|H.next = X.next;|Sync;|X.next = J.next;|J.next = X;|}",
              "if (X != null) {|Unlink(X, next);|CallRcu(X, release);|X = null;|}",
              "if (X != null) {|Unlink(X, next);|FreeRcu(X.part);|FreeRcu(X);|X = null;|}",
              "if (X != null) {|Part p = X.part;|X.part = new;|FreeRcu(p);|}",
              "X = H.next;|if (X != null) {|Y = new;|Y.part = X.part;|Y.next = X.next;|H.next = Y;|FreeRcu(X);|X = null;|}"));

  static final Family BUCKETS =
      new Family(
          "buckets",
          """
          struct Node { int key; Node next; Node doomed; }
          struct Bucket { Node next; }
          Bucket<rcuRoot> table[];
          """,
          lines(
              "Bucket one = table[k];|Bucket two = table[1];|WriteBegin(one);|a = one.next;|WriteEnd(one);"),
          List.of("next", "next", "doomed"),
          with(
              "X = H.next;",
              "H.next = X;",
              "Unlink(X, next);",
              "ReadBegin;|ReadEnd;",
              "if (one == two) {|} else {|}",
              "WriteBegin(H);|X = H.next;|WriteEnd(H);",
              "if (one != two) {|WriteBegin(two);|X = two.next;|WriteEnd(two);|}",
              "X = new;|X.next = H.next;|H.next = X;",
              "if (X != null) {|Unlink(X, next);|FreeRcu(X);|X = null;|}",
              "X = H.next;|if (X != null) {|H.next = X.next;|Sync;|X.next = J.next;|J.next = X;|}",
              "Y = null;|X = H.next;|while (X != null) {|H.next = X.next;|X.doomed = Y;|Y = X;|X = H.next;|}|Sync;|while (Y != null) {|X = Y.doomed;|Free(Y);|Y = X;|}"));

  static final Family EAGER =
      counted("eager", "if (Put(n)) FreeRcu(n);", "Unlink(X, next);|put(X);");
  static final Family LATE =
      counted("late", "if (Put(n)) Free(n);", "Unlink(X, next);|CallRcu(X, put);");
  static final Family WEAK =
      counted(
          "weak",
          "if (Put(n)) { WriteBegin; Unlink(n, next); WriteEnd; FreeRcu(n); }",
          "if (TryGet(X)) {|if (Put(X)) { Unlink(X, next); FreeRcu(X); }|}");

  static final List<Family> ALL = List.of(TREE, FOREST, BUCKETS, EAGER, LATE, WEAK);

  private static Family counted(String name, String put, String remove) {
    return new Family(
        name,
        """
        struct Node { int key; Node next; }
        Node<rcuRoot> root;
        void put(Node n) { %s }
        """
            .formatted(put),
        lines(
            "ReadBegin;|a = root.next;|if (a != null && !TryGet(a)) a = null;|ReadEnd;|if (a != null) {|k = a.key;|put(a);|}|a = null;"),
        List.of("next"),
        with(
            "X = root.next;",
            "Get(X);",
            "put(X);",
            "Get(X);|put(X);",
            "Unlink(X, next);",
            "ReadBegin;|ReadEnd;",
            "WriteBegin;|WriteEnd;",
            "if (X != null && TryGet(X)) {|put(X);|}",
            "X = new;|put(X);",
            "X = new;|WriteBegin;|X.next = root.next;|root.next = X;|WriteEnd;",
            "X = new;|WriteBegin;|X.next = root.next;|root.next = X;|WriteEnd;|put(X);",
            "X = new;|Get(X);|WriteBegin;|X.next = root.next;|root.next = X;|WriteEnd;|put(X);",
            "ReadBegin;|X = root.next;|if (X != null) Get(X);|ReadEnd;|if (X != null) put(X);",
            "WriteBegin;|X = root.next;|if (X != null) Get(X);|WriteEnd;|if (X != null) put(X);",
            "WriteBegin;|X = root.next;|if (X != null) {|" + remove + "|}|WriteEnd;"));
  }

  static List<String> lines(String snippet) {
    return List.of(snippet.split("\\|"));
  }

  private static List<String> with(String... own) {
    return Stream.of(ANY, List.of(own), List.of(own)).flatMap(List::stream).toList();
  }
}
