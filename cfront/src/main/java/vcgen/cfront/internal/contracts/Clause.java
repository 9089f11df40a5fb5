package vcgen.cfront.internal.contracts;

import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One clause of a contract.
 *
 * @param subject the parameter, lock or kind that follows the word, or an empty string
 * @param inferred whether vcgen guessed it
 */
public record Clause(Word word, String subject, boolean inferred) {
  /** The first word of a clause. Those after {@code PURE} are for the model's own use. */
  public enum Word {
    READER,
    HOLDS,
    ALONE,
    LAST,
    TAKES,
    REMOVES,
    BORROWS,
    GIVES,
    PUTS,
    RELEASES,
    GETS,
    PINS,
    RETURNS,
    PURE,
    /** It never returns. */
    STOPS,
    /** It reads the strings that it is given, and only shows other pointers. */
    PRINTS,
    /** It may sleep. */
    SLEEPS,
    /** It holds on to what it is given. */
    KEEPS,
    /** After it, other threads may use the object that it is given. */
    REGISTERS,
    /** After it, some callers no longer come. */
    UNREGISTERS,
    /** A function that uses a structure and calls it is unsupported. */
    UNMODELLED,
    /** Every structure of a file that calls it is unsupported. */
    TAINTS,
    /** It sets things up, so {@code alone} may be inferred. */
    STARTS,
    /** It takes things down, so {@code alone} may be inferred. */
    ENDS,
    /** It takes an object down while readers may remain, so {@code last} may be inferred. */
    CLOSES,
    /** It returns with other locks or sections than it was called with. */
    CROSSES,
    /** Something other than C code calls it. */
    ENTRY;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }

    /** Whether its subject is a pointer that crosses the call. */
    public boolean isRole() {
      return compareTo(TAKES) >= 0 && compareTo(PINS) <= 0;
    }

    boolean hasSubject() {
      return isRole()
          || this == HOLDS
          || this == RETURNS
          || this == KEEPS
          || this == UNMODELLED
          || this == TAINTS;
    }
  }

  private static final Pattern RESULT =
      Pattern.compile("owned( unlinked)?|seen|handle|counted|inside");

  /** The clause with this text, if it is one. */
  static @Nullable Clause parse(String text) {
    String[] words = text.strip().replaceAll("\\s+", " ").split(" ", 2);
    String subject = words.length > 1 ? words[1] : "";
    for (Word word : Word.values()) {
      if (word.label().equals(words[0]) && word.hasSubject() != subject.isEmpty()) {
        boolean fits =
            word == Word.RETURNS
                ? RESULT.matcher(subject).matches()
                : word == Word.HOLDS
                    || !(word == Word.GIVES ? subject.replaceFirst(" unlinked$", "") : subject)
                        .contains(" ");
        return fits ? new Clause(word, subject, false) : null;
      }
    }
    return null;
  }

  /** The subject without a closing {@code unlinked}. */
  public String pointer() {
    return subject.replaceFirst(" unlinked$", "");
  }

  public boolean unlinked() {
    return subject.endsWith(" unlinked");
  }

  public String text() {
    return subject.isEmpty() ? word.label() : word.label() + " " + subject;
  }
}
