package vcgen.cfront.internal.contracts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.parse.CError;
import vcgen.cfront.internal.tree.CFunction;
import vcgen.cfront.internal.tree.CPlace;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.CUnit;
import vcgen.frontend.source.Source;

/**
 * The clauses that are written down: in comments, in contracts files, as marks, or in the model.
 */
public final class ClauseBook {
  private static final Pattern FIRST_NAME = Pattern.compile("\\w+");

  private record Line(Pattern names, List<Clause> clauses, String where) {}

  private final List<Line> users = new ArrayList<>();
  private final List<Line> model = new ArrayList<>();
  private final Map<CFunction, List<Clause>> written = new HashMap<>();
  private final Map<String, List<Clause>> modelled = new HashMap<>();

  /**
   * Reads the files, and checks the clauses of the unit's own functions.
   *
   * @throws InputException if a clause is malformed, or names no parameter
   */
  public ClauseBook(CUnit unit, List<Source> files) {
    files.forEach(file -> read(file, users));
    unit.clauses().forEach(file -> read(file, model));
    unit.functions().forEach(this::written);
  }

  /** What the user or the function's own marks say. */
  public List<Clause> written(CFunction function) {
    return written.computeIfAbsent(function, this::collect);
  }

  /** What the model says of a function, of {@code struct.NAME}, or of {@code STRUCT.member}. */
  public List<Clause> modelled(String name) {
    return modelled.computeIfAbsent(
        name,
        unused ->
            model.stream()
                .filter(line -> line.names().matcher(name).matches())
                .flatMap(line -> line.clauses().stream())
                .toList());
  }

  /** The first clause with this word that is written or, unless the file defines it, modelled. */
  public @Nullable Clause find(CFunction function, Clause.Word word) {
    List<Clause> known =
        function.home() == CFunction.Home.FILE || function.home() == CFunction.Home.MODEL
            ? List.of()
            : modelled(function.name());
    return Stream.concat(written(function).stream(), known.stream())
        .filter(clause -> clause.word() == word)
        .findFirst()
        .orElse(null);
  }

  /** Why other code keeps a node through a member of this type, if it does. */
  public @Nullable String keeps(CType type) {
    return type.element() instanceof CType.Compound struct
        ? modelled("struct." + struct.name()).stream().map(Clause::subject).findFirst().orElse(null)
        : null;
  }

  private List<Clause> collect(CFunction function) {
    Set<Clause> clauses = new LinkedHashSet<>();
    for (CFunction.Mark mark : function.header().marks()) {
      if (mark.comment()) {
        clauses.addAll(checked(function, parse(mark.text(), mark.at(), ""), mark.at(), ""));
      } else {
        // The marks are for another tool, and may hold any expression.
        Arrays.stream(mark.text().split(","))
            .map(text -> text.matches("(?i)holds rcu(_bh|_sched)?") ? "reader" : text)
            .map(Clause::parse)
            .filter(Objects::nonNull)
            .forEach(clauses::add);
      }
    }
    for (Line line : users) {
      if (line.names().matcher(function.name()).matches()) {
        clauses.addAll(checked(function, line.clauses(), function.at(), line.where()));
      }
    }
    return List.copyOf(clauses);
  }

  private static List<Clause> checked(
      CFunction function, List<Clause> clauses, CPlace at, String where) {
    for (Clause clause : clauses) {
      Matcher name = FIRST_NAME.matcher(clause.subject());
      // A longer subject may start at a global, and a declaration need not name its parameters.
      if (clause.word().isRole()
          && name.region(0, clause.pointer().length()).matches()
          && !name.group().matches("\\d+")
          && !function.header().parameters().contains(name.group())) {
        throw CError.PARAMETER.at(at, where, function.name(), name.group());
      }
    }
    return clauses;
  }

  private static void read(Source file, List<Line> lines) {
    int number = 0;
    for (String raw : file.text().lines().toList()) {
      String where = file.path() + ":" + ++number + ": ";
      String[] sides = raw.replaceFirst("(#|//).*", "").strip().split(":", 2);
      if (sides.length == 2 && !sides[0].isBlank()) {
        String names =
            Arrays.stream(sides[0].strip().split("\\s+"))
                .map(name -> Pattern.quote(name).replace("*", "\\E\\w*\\Q"))
                .collect(Collectors.joining("|"));
        lines.add(
            new Line(Pattern.compile(names), parse(sides[1], CPlace.ELSEWHERE, where), where));
      } else if (sides.length == 2 || !sides[0].isEmpty()) {
        throw CError.CONTRACT_LINE.at(CPlace.ELSEWHERE, where);
      }
    }
  }

  private static List<Clause> parse(String text, CPlace at, String where) {
    List<Clause> clauses = new ArrayList<>();
    for (String part : text.split(",", -1)) {
      Clause clause = Clause.parse(part);
      if (clause == null) {
        throw CError.CLAUSE.at(at, where, part.strip());
      }
      clauses.add(clause);
    }
    return clauses;
  }
}
