package vcgen.census.internal;

import java.util.List;

/** The three mutants of a proved file. Each takes away one kind of protection, everywhere. */
enum Weakening {
  NO_GRACE_PERIODS(
      "no grace periods",
      new Rewrite("kv?free_rcu(_mightsleep)?", "kfree($1)"),
      new Rewrite("call_rcu(_hurry)?", "($2)($1)"),
      new Rewrite("synchronize_(rcu|rcu_expedited|net)", "(void)0")),
  NO_READ_LOCKS(
      "no read locks",
      new Rewrite("rcu_read_(un)?lock(_bh|_sched|_sched_notrace)?|guard\\(rcu\\)", "(void)0"),
      new Rewrite("scoped_guard(?=\\s*\\(rcu\\))", "")),
  NO_WRITE_LOCKS(
      "no write locks",
      new Rewrite("((raw_)?spin|write|mutex|rtnl)_(un)?lock(_bh|_irq\\w*|_nested)?", "(void)0"),
      new Rewrite("(down|up)_write|guard\\((mutex|(raw_)?spinlock\\w*)\\)", "(void)0"),
      new Rewrite("scoped_guard(?=\\s*\\((mutex|(raw_)?spinlock))", ""),
      new Rewrite("((raw_)?spin|write|mutex|rtnl)_trylock\\w*", "1"),
      new Rewrite("(mutex|rtnl)_lock_(interruptible|killable)", "0"),
      new Rewrite("refcount_dec_and_(mutex_)?lock", "refcount_dec_and_test($1)"),
      new Rewrite("atomic_dec_and_lock", "atomic_dec_and_test($1)"));

  private record Rewrite(String names, String template) {}

  private final String label;
  private final List<Rewrite> rewrites;

  Weakening(String label, Rewrite... rewrites) {
    this.label = label;
    this.rewrites = List.of(rewrites);
  }

  String label() {
    return label;
  }

  CText apply(CText file) {
    CText result = file;
    for (Rewrite rewrite : rewrites) {
      result = result.replace(result.calls(rewrite.names()), rewrite.template());
    }
    return result;
  }

  /** A caller can supply a section or a lock, but no assumption excuses a missing grace period. */
  boolean noticed(FileVerdict original, FileVerdict mutant) {
    return mutant.rejected()
        || (this != NO_GRACE_PERIODS
            && mutant.proved()
            && !original.assumptions().containsAll(mutant.assumptions()));
  }
}
