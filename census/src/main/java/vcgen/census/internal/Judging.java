package vcgen.census.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;

/** One run of vcgen on some files of a tree. */
interface Judging {
  /**
   * What the run gave.
   *
   * @param outcomes by path in the tree
   * @param work the processor time, which depends less on what else the machine is doing
   * @param megabytes the peak resident memory, or 0 where the system does not tell
   */
  record Results(
      SortedMap<String, FileVerdict> outcomes, Duration time, Duration work, long megabytes) {
    FileVerdict of(String path) throws IOException {
      FileVerdict outcome = outcomes.get(path);
      if (outcome == null) {
        throw new IOException("vcgen's report lacks " + path);
      }
      return outcome;
    }
  }

  Results run(Path tree, Collection<String> paths, List<String> options) throws IOException;
}
