package vcgen.cli.explain;

import java.util.ArrayList;
import java.util.List;
import vcgen.cli.explore.NoRunNote;
import vcgen.cli.explore.RunTable;
import vcgen.cli.result.Attachment;
import vcgen.cli.result.Finding;
import vcgen.verifier.evidence.Account;
import vcgen.verifier.evidence.Clash;
import vcgen.verifier.evidence.Evidence;
import vcgen.verifier.evidence.Remedy;
import vcgen.verifier.result.Issue;

/** Gives the verifier's issues and evidence the forms in which reports show them. */
public final class Forms {
  private Forms() {}

  public static Finding of(Issue issue) {
    String help = issue.help();
    List<Attachment> attachments = new ArrayList<>();
    for (Evidence evidence : issue.evidence()) {
      if (evidence instanceof Remedy remedy) {
        help = advice(remedy);
      } else {
        attachments.add(attachment(evidence));
      }
    }
    return new Finding(
        issue.severity(),
        issue.code(),
        issue.span(),
        issue.message(),
        issue.related(),
        issue.rule(),
        help,
        issue.obligation(),
        attachments);
  }

  /** The form of any evidence but a remedy, which becomes help. */
  public static Attachment attachment(Evidence evidence) {
    if (evidence instanceof Account account) {
      return Explanation.of(account);
    } else if (evidence instanceof Clash clash) {
      return Core.of(clash);
    } else if (evidence instanceof Evidence.TooWeak weak) {
      return Remark.tooWeak(weak.code());
    } else if (evidence instanceof Evidence.Unsettled open) {
      return Remark.undecided(open.obligation(), open.limit());
    } else if (evidence instanceof Evidence.Interleaving interleaving) {
      return new RunTable(interleaving.run());
    } else if (evidence instanceof Evidence.NoRun search) {
      return new NoRunNote(search);
    }
    throw new IllegalArgumentException("no form for " + evidence);
  }

  public static String advice(Remedy remedy) {
    return switch (remedy) {
      case RAISE_RLIMIT -> "raise the budget with --rlimit";
      case RAISE_TIMEOUT -> "allow more time with --timeout";
      case RAISE_EITHER_LIMIT -> "raise --rlimit or --timeout";
      case CHANGE_SEED -> "try another --seed";
      case CHECK_VACUITY -> "--vacuity names the invariants that clash";
      case MORE_MEMORY -> "allow more with VCGEN_JAVA_OPTS=-Xmx4g, or lower --jobs";
    };
  }
}
