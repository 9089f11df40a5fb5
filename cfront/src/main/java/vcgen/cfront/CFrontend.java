package vcgen.cfront;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import vcgen.cfront.internal.parse.CError;
import vcgen.cfront.internal.parse.CReader;
import vcgen.cfront.internal.parse.ModelFiles;
import vcgen.cfront.internal.translate.Translator;
import vcgen.cfront.internal.tree.CPlace;
import vcgen.frontend.source.Source;

/** From the text of C files to a program for each of their RCU structures. It is thread-safe. */
public final class CFrontend {
  private static final Pattern RCU =
      Pattern.compile(String.join("|", ModelFiles.setting("rcu.signs")));

  private CFrontend() {}

  /** A cheap test of whether a file can have a structure at all. */
  public static boolean mentionsRcu(Source file) {
    return RCU.matcher(file.text()).find();
  }

  /**
   * Translates one file, or several as one program.
   *
   * @throws InputException if a file does not parse or lacks a header that matters. Its spans count
   *     lines through the files one after another, as {@link #parts} does.
   * @throws CancellationException if the thread is interrupted
   */
  public static CTranslation translate(List<Source> files, COptions options) {
    List<CTranslation.Part> parts = parts(files);
    Source whole =
        new Source(
            files.get(0).path(),
            files.stream().map(CFrontend::terminated).collect(Collectors.joining()));
    try {
      return Translator.translate(whole, parts, CReader.read(parts, options), options);
    } catch (StackOverflowError e) {
      throw CError.TOO_DEEP.at(CPlace.ELSEWHERE);
    }
  }

  /** Where each file lies when they are put one after another. */
  public static List<CTranslation.Part> parts(List<Source> files) {
    List<CTranslation.Part> parts = new ArrayList<>();
    int lines = 0;
    for (Source file : files) {
      parts.add(new CTranslation.Part(file, lines));
      lines += (int) terminated(file).chars().filter(c -> c == '\n').count();
    }
    return parts;
  }

  private static String terminated(Source file) {
    return file.text().endsWith("\n") ? file.text() : file.text() + "\n";
  }
}
