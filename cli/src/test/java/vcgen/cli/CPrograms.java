package vcgen.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Small C files that several tests run. */
public final class CPrograms {
  /** Eight lines of declarations. */
  public static final String HEADER =
      """
      #include <linux/rcupdate.h>
      #include <linux/mutex.h>
      #include <linux/slab.h>
      struct config { int limit; };
      static struct config __rcu *current_config;
      static DEFINE_MUTEX(config_lock);
      int limit(void) { struct config *c; int n = 0; rcu_read_lock(); c = rcu_dereference(current_config);
        if (c) n = c->limit; rcu_read_unlock(); return n; }
      """;

  /** It waits unless {@code HASTY} is defined, and frees on line 19. */
  public static final String SWAP =
      HEADER
          + """
      void clear(void) {
        struct config *old;
        mutex_lock(&config_lock);
        old = rcu_dereference_protected(current_config, 1);
        rcu_assign_pointer(current_config, NULL);
        mutex_unlock(&config_lock);
      #ifndef HASTY
        synchronize_rcu();
      #endif
        if (old)
          kfree(old);
      }
      """;

  /** The same, with a reader that relies on its caller's section. */
  public static final String LENT =
      SWAP
          + """
      int peek(void) { struct config *c = rcu_dereference(current_config); return c ? c->limit : 0; }
      """;

  public static final String PLAIN = "int twice(int n) { return 2 * n; }\n";

  private CPrograms() {}

  /** Writes a file, and gives its name. */
  public static String write(Path folder, String name, String text) throws IOException {
    Files.createDirectories(folder);
    return Files.writeString(folder.resolve(name), text).toString();
  }
}
