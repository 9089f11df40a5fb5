package vcgen.editor.internal.fix;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import vcgen.editor.internal.text.BufferLayout;
import vcgen.frontend.source.Code;
import vcgen.verifier.result.Issue;

/** An issue in the text that it is about. Of its prose, only what stands in backticks is read. */
record Complaint(BufferLayout layout, Issue issue) {
  boolean is(Code code) {
    return issue.code().equals(code.label());
  }

  int start() {
    return layout.buffer().start(issue.place());
  }

  int end() {
    return layout.buffer().end(issue.place());
  }

  String text() {
    return layout.buffer().text().substring(start(), end());
  }

  Idiom idiom() {
    return new Idiom(layout);
  }

  /** The statement that has the error. */
  Optional<Cursor> cursor() {
    return Cursor.at(layout, start());
  }

  /** The statements that the notes point at. */
  List<Cursor> related() {
    return issue.related().stream()
        .flatMap(note -> Cursor.at(layout, layout.buffer().start(note.span())).stream())
        .toList();
  }

  /** The variables and fields that the message names. */
  List<String> names() {
    return quoted(issue.message()).stream()
        .filter(name -> name.matches("(?U)\\w+((\\.|->)\\w+)*"))
        .toList();
  }

  /** What the message quotes first, if it is a pointer, and then the pointer that it follows. */
  List<String> pointers() {
    return quoted(issue.message()).stream()
        .limit(1)
        .flatMap(
            code ->
                Stream.of(
                    Idiom.find("^(\\w+((\\.|->)\\w+)*)$", code), Idiom.find("^(\\w+)->", code)))
        .flatMap(List::stream)
        .toList();
  }

  /** The pieces of code in the help. */
  List<String> advice() {
    return quoted(Objects.requireNonNullElse(issue.help(), ""));
  }

  static List<String> quoted(String prose) {
    return Idiom.find("`([^`]+)`", prose);
  }
}
