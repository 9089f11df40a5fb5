/** The programs that the benchmark generates. */
final class Inputs {
  static final String LIST = "struct Node { int key; Node next; }\nNode<rcuRoot> head;\n";

  private Inputs() {}

  /** The tree's declarations, and its last function. */
  static String deleteAlone(String tree) {
    return tree.substring(0, tree.indexOf("bool lookup("))
        + tree.substring(tree.indexOf("bool delete("));
  }

  /** Removals that first step over zero to four nodes, so that not all are the same proof. */
  static String functions(int count) {
    StringBuilder text = new StringBuilder(LIST);
    for (int i = 0; i < count; i++) {
      text.append(
          """
          void remove#(int key) {
            WriteBegin;
            Node prev# = head;
            SKIPS
            while (prev#.next != null && prev#.next.key != key) prev# = prev#.next;
            Node cur# = prev#.next;
            if (cur# != null) { prev#.next = cur#.next; Sync; Free(cur#); }
            WriteEnd;
          }
          """
              .replace("SKIPS", "if (prev#.next != null) prev# = prev#.next; ".repeat(i % 5))
              .replace("#", "" + i));
    }
    return text.toString();
  }

  /** One section that walks on, inserts and removes, in blocks of ten statements. */
  static String statements(int blocks) {
    String block =
        """
          if (prev.next != null) prev = prev.next;
          Node node# = new;
          node#.next = prev.next;
          prev.next = node#;
          Node old# = node#.next;
          if (old# != null) { node#.next = old#.next; Sync; Free(old#); }
        """;
    StringBuilder text =
        new StringBuilder(LIST + "void churn() {\n  WriteBegin;\n  Node prev = head;\n");
    for (int i = 0; i < blocks; i++) {
      text.append(block.replace("#", "" + i));
    }
    return text + "  WriteEnd;\n}\n";
  }

  /** Each node of the path is read after the unlink, which keeps its reference live. */
  static String livePath(int length) {
    StringBuilder text =
        new StringBuilder(
            LIST + "void cut() {\n  RCUWrite head.next as n0 in {\n    if (n0 == null) return;\n");
    StringBuilder uses = new StringBuilder();
    for (int i = 1; i <= length; i++) {
      text.append(
          "    Node n" + i + " = n" + (i - 1) + ".next;\n    if (n" + i + " == null) return;\n");
      uses.append("    n" + (i - 1) + ".key = 0;\n");
    }
    text.append("    n" + (length - 1) + ".next = n" + length + ".next;\n");
    return text.append(uses) + "    Sync;\n    Free(n" + length + ");\n  }\n}\n";
  }

  /** Lookups, insertions, two kinds of removal and replacements, each on a list of the kernel's. */
  static String cFunctions(int count) {
    String[] bodies = {
      """
        int value = -1;
        rcu_read_lock();
        list_for_each_entry_rcu(e, &entries, link)
          if (e->key == key + #) { value = e->value; break; }
        rcu_read_unlock();
        return value;
      """,
      """
        e = kmalloc(sizeof(*e), GFP_KERNEL);
        if (!e) return -1;
        e->key = key + #;
        mutex_lock(&lock);
        list_add_rcu(&e->link, &entries);
        mutex_unlock(&lock);
        return 0;
      """,
      """
        mutex_lock(&lock);
        list_for_each_entry(e, &entries, link)
          if (e->key == key + #) {
            list_del_rcu(&e->link);
            mutex_unlock(&lock);
            synchronize_rcu();
            kfree(e);
            return 0;
          }
        mutex_unlock(&lock);
        return -1;
      """,
      """
        struct entry *next;
        mutex_lock(&lock);
        list_for_each_entry_safe(e, next, &entries, link)
          if (e->key < key + #) { list_del_rcu(&e->link); kfree_rcu(e, rcu); }
        mutex_unlock(&lock);
        return 0;
      """,
      """
        struct entry *copy = kmalloc(sizeof(*copy), GFP_KERNEL);
        if (!copy) return -1;
        mutex_lock(&lock);
        list_for_each_entry(e, &entries, link)
          if (e->key == key + #) {
            copy->key = e->key;
            list_replace_rcu(&e->link, &copy->link);
            mutex_unlock(&lock);
            kfree_rcu(e, rcu);
            return 0;
          }
        mutex_unlock(&lock);
        kfree(copy);
        return -1;
      """
    };
    StringBuilder text =
        new StringBuilder(
            """
            #include <linux/mutex.h>
            #include <linux/rculist.h>
            #include <linux/slab.h>
            struct entry { int key, value; struct list_head link; struct rcu_head rcu; };
            static LIST_HEAD(entries);
            static DEFINE_MUTEX(lock);
            """);
    for (int i = 0; i < count; i++) {
      String function =
          "int entry_#(int key)\n{\n  struct entry *e;\n" + bodies[i % bodies.length] + "}\n";
      text.append(function.replace("#", "" + i));
    }
    return text.toString();
  }
}
