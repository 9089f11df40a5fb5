package vcgen.frontend.internal.scalars;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Flag;
import vcgen.frontend.program.Head;
import vcgen.frontend.program.Site;
import vcgen.frontend.program.Var;
import vcgen.frontend.source.Span;

/** A graph of any shape over a few scalars, with an interpreter that knows nothing of flags. */
final class RandomGraph {
  private static final Site SITE = new Site(new Span(1, 1, 1), List.of());
  private static final Head TABLE = new Head("table", "Bucket", true);
  private static final Var BUCKET = new Var(0, "b", "Bucket", false);
  private static final Flag OWN = new Flag(0, "own");
  private static final List<String> OPS =
      List.of("==", "!=", "<", "<=", ">", ">=", IntValue.SUM, "&");

  /** One way out of a point: its actions, and what they do to a concrete state. */
  private record Way(int to, List<Action> actions, Predicate<List<String>> run) {}

  private final Random random;
  private final Scalars scalars = new Scalars();
  private final List<Scalar> variables = new ArrayList<>();
  private final List<IntValue> tests = new ArrayList<>();
  private final List<List<Way>> ways = new ArrayList<>();
  private final Map<Scalar, Long> state = new HashMap<>();
  private boolean own;

  RandomGraph(Random random) {
    this.random = random;
    IntStream.rangeClosed(0, random.nextInt(3)).forEach(i -> variables.add(scalars.variable("x")));
    IntStream.range(0, 5).forEach(i -> tests.add(value(1 + random.nextInt(2))));
    int size = 4 + random.nextInt(14);
    ways.add(List.of(decision(1, IntValues.ZERO)));
    IntStream.range(1, size).forEach(point -> ways.add(waysFrom(point, size)));
    ways.add(List.of());
  }

  Body resolved() {
    List<List<Edge>> outgoing = new ArrayList<>();
    ways.forEach(unused -> outgoing.add(new ArrayList<>()));
    for (int point = 0; point < ways.size(); point++) {
      for (Way way : ways.get(point)) {
        int at = point;
        for (int i = 0; i < way.actions().size(); i++) {
          int to = way.to();
          if (i < way.actions().size() - 1) {
            to = outgoing.size();
            outgoing.add(new ArrayList<>());
          }
          outgoing.get(at).add(new Edge(at, to, way.actions().get(i), SITE));
          at = to;
        }
      }
    }
    return scalars.resolve(new Body("f", SITE.span(), outgoing));
  }

  /** The events of one concrete run. */
  List<String> run() {
    variables.forEach(variable -> state.put(variable, number()));
    List<String> events = new ArrayList<>();
    int point = 0;
    for (int step = 0; step < 40; step++) {
      List<Way> choices = new ArrayList<>(ways.get(point));
      Collections.shuffle(choices, random);
      Optional<Way> taken = choices.stream().filter(way -> way.run().test(events)).findFirst();
      if (taken.isEmpty()) {
        break;
      }
      point = taken.get().to();
    }
    return events;
  }

  private List<Way> waysFrom(int point, int size) {
    int next = point + 1;
    int other = 1 + random.nextInt(size);
    IntValue test = random.nextBoolean() ? pick(tests) : comparison();
    return switch (random.nextInt(12)) {
      case 0, 1, 2, 3 -> List.of(assignment(next));
      case 4 -> List.of(root(next));
      case 5 -> List.of(decision(next, test));
      case 6 -> List.of(flagTest(next, true), flagTest(other, false));
      case 7 -> List.of(random.nextBoolean() ? fork(next) : branch(next, test, true));
      default -> List.of(branch(next, test, true), branch(other, test, false));
    };
  }

  private Way assignment(int to) {
    Scalar target = pick(variables);
    IntValue value =
        switch (random.nextInt(6)) {
          case 0 -> pick(tests);
          case 1 ->
              new IntValue.Apply(
                  IntValue.SUM, new IntValue.Read(target), new IntValue.Constant(number()));
          default -> value(random.nextInt(4) / 3);
        };
    return new Way(
        to, List.of(scalars.assign(target, value)), events -> set(target, evaluate(value)));
  }

  private Way root(int to) {
    IntValue key = value(random.nextInt(4) / 3);
    return new Way(
        to,
        List.of(scalars.root(BUCKET, TABLE, key), new Action.Touch(BUCKET, "hits", false)),
        events -> events.add("" + Math.floorMod(evaluate(key), Replay.ROOTS)));
  }

  private Way decision(int to, IntValue value) {
    return new Way(
        to,
        List.of(scalars.assign(OWN, value)),
        events -> {
          own = evaluate(value) != 0;
          return true;
        });
  }

  private Way flagTest(int to, boolean value) {
    String mark = "own " + value;
    return new Way(
        to,
        List.of(new Action.TestFlag(OWN, value), new Action.MaySleep(mark)),
        events -> own == value && events.add(mark));
  }

  private Way fork(int to) {
    Scalar target = pick(variables);
    Edge write = new Edge(0, 1, scalars.assign(target, IntValue.UNKNOWN), SITE);
    Body branch = new Body("f.1", SITE.span(), List.of(List.of(write), List.of()));
    return new Way(to, List.of(new Action.Fork(List.of(branch))), events -> set(target, number()));
  }

  /** Some branches show nothing, so that there is something to slice away. */
  private Way branch(int to, IntValue test, boolean outcome) {
    Action assume = scalars.assume(test, outcome, "test");
    String mark = ways.size() + " " + outcome;
    boolean shows = random.nextInt(3) > 0;
    return new Way(
        to,
        shows ? List.of(assume, new Action.MaySleep(mark)) : List.of(assume),
        events -> (evaluate(test) != 0) == outcome && (!shows || events.add(mark)));
  }

  private boolean set(Scalar target, long value) {
    state.put(target, value);
    return true;
  }

  private IntValue comparison() {
    IntValue read = new IntValue.Read(pick(variables));
    IntValue constant = new IntValue.Constant(random.nextInt(3) - 1);
    String op = OPS.get(random.nextInt(6));
    return random.nextBoolean()
        ? new IntValue.Apply(op, read, constant)
        : new IntValue.Apply(op, constant, read);
  }

  private IntValue value(int depth) {
    if (depth > 0) {
      return random.nextInt(5) == 0
          ? new IntValue.Apply(random.nextBoolean() ? "!" : IntValue.NEGATIVE, value(depth - 1))
          : new IntValue.Apply(pick(OPS), value(depth - 1), value(random.nextInt(depth)));
    }
    int kind = random.nextInt(8);
    if (kind == 0) {
      return IntValue.UNKNOWN;
    }
    return kind < 4 ? new IntValue.Constant(number()) : new IntValue.Read(pick(variables));
  }

  private long evaluate(IntValue value) {
    if (value instanceof IntValue.Constant constant) {
      return constant.number();
    } else if (value instanceof IntValue.Read read) {
      return state.getOrDefault(read.scalar(), 0L);
    } else if (value instanceof IntValue.Apply apply) {
      long[] operands = apply.operands().stream().mapToLong(this::evaluate).toArray();
      return apply(apply.op(), operands[0], operands[operands.length - 1]);
    }
    return number();
  }

  private static long apply(String op, long left, long right) {
    return switch (op) {
      case IntValue.SUM -> left + right;
      case IntValue.NEGATIVE -> -left;
      case "&" -> left & right;
      default -> holds(op, left, right) ? 1 : 0;
    };
  }

  private static boolean holds(String op, long left, long right) {
    return switch (op) {
      case "!" -> left == 0;
      case "==" -> left == right;
      case "!=" -> left != right;
      case "<" -> left < right;
      case "<=" -> left <= right;
      case ">" -> left > right;
      default -> left >= right;
    };
  }

  private long number() {
    return random.nextInt(5) - 2;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
