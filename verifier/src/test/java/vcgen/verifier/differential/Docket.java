package vcgen.verifier.differential;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import vcgen.frontend.source.Source;
import vcgen.verifier.differential.Judge.Ruling;

/** Writes down rulings as they come, and keeps each program on which the two sides differ. */
final class Docket implements AutoCloseable {
  private static final int BETWEEN_TOTALS = 500;

  private final Path folder;
  private final PrintWriter report;
  private final Map<Agreement, Integer> counts = new EnumMap<>(Agreement.class);
  private int judged;

  Docket(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
    this.report = new PrintWriter(Files.newBufferedWriter(folder.resolve("rulings.txt")), true);
  }

  synchronized void add(String name, Source source, Ruling ruling) {
    Agreement agreement = ruling.agreement();
    counts.merge(agreement, 1, Integer::sum);
    judged++;
    report.println(judged + " " + agreement + " " + name + " | " + ruling.detail());
    if (agreement.compareTo(Agreement.FAULTY) > 0) {
      String ending = source.path().substring(source.path().lastIndexOf('.'));
      try {
        Files.writeString(folder.resolve(judged + ending), source.text());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    if (judged % BETWEEN_TOTALS == 0) {
      System.out.println(this);
    }
  }

  synchronized Map<Agreement, Integer> counts() {
    return new EnumMap<>(counts);
  }

  @Override
  public synchronized String toString() {
    return judged + " programs in " + folder + ": " + counts;
  }

  @Override
  public void close() {
    report.close();
    System.out.println(this);
  }
}
