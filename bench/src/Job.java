import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/**
 * A command to time.
 *
 * @param didItsWork judges the exit code and the output, since a failure may be very quick
 */
record Job(List<String> command, BiPredicate<Integer, String> didItsWork) {
  static Job of(List<String> command) {
    return new Job(command, (exit, output) -> exit == 0);
  }

  static Job vcgen(String... arguments) {
    return of(Stream.concat(Stream.of("./vcgen"), Stream.of(arguments)).toList());
  }

  Job printing(int code, String text) {
    return new Job(command, (exit, output) -> exit == code && output.contains(text));
  }
}
