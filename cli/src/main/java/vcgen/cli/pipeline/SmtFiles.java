package vcgen.cli.pipeline;

import java.io.File;
import java.util.List;
import vcgen.cli.io.OutputFiles;
import vcgen.encoding.SmtLib;
import vcgen.invariants.query.Problem;
import vcgen.obligations.Triple;

/** {@code --emit-smt}: one script for each triple, numbered in the order of the proof. */
public final class SmtFiles {
  private static final int MOST_CHARACTERS = 80;

  private SmtFiles() {}

  public static void write(String folder, List<Triple> triples) {
    for (int i = 0; i < triples.size(); i++) {
      Problem problem = triples.get(i).problem();
      OutputFiles.write(
          within(folder, i, triples.size(), problem.name()) + ".smt2", SmtLib.script(problem));
    }
  }

  /** The folder for one input's scripts. With several inputs, each has its own. */
  static String folder(String top, List<String> paths, String path) {
    return paths.size() == 1
        ? top
        : within(
            top,
            paths.indexOf(path),
            paths.size(),
            new File(path).getName().replaceFirst("\\.(rcu|c)$", ""));
  }

  /** The number keeps names apart, so the rest may be cut down to what every file system takes. */
  private static String within(String folder, int index, int count, String name) {
    String number = Integer.toString(index + 1);
    String plain = name.replaceAll("[^A-Za-z0-9_-]+", "_");
    return folder
        + File.separator
        + "0".repeat(Integer.toString(count).length() - number.length())
        + number
        + "-"
        + plain.substring(0, Math.min(plain.length(), MOST_CHARACTERS));
  }
}
