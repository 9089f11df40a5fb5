package vcgen.frontend.desugar;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Claim;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Head;
import vcgen.frontend.program.Var;
import vcgen.frontend.source.InputError;
import vcgen.frontend.source.Span;
import vcgen.frontend.syntax.RcuParser.ChoiceContext;
import vcgen.frontend.syntax.RcuParser.ClaimContext;
import vcgen.frontend.syntax.RcuParser.ClaimsContext;
import vcgen.frontend.syntax.RcuParser.FieldMapContext;
import vcgen.frontend.syntax.RcuParser.NameContext;
import vcgen.frontend.syntax.RcuParser.StepContext;
import vcgen.frontend.syntax.Tree;

/** Resolves the names in an {@code assert} or {@code invariant}. */
record Annotations(Frame frame) {
  private static final Set<String> EMPTY_PATH = Set.of("eps", "ε", "ϵ");

  void emit(ClaimsContext annotation, boolean invariant, Span at) {
    List<Claim> claims = new ArrayList<>();
    for (ClaimContext claim : annotation.claim()) {
      Claim.Kind kind = kind(claim);
      boolean root = frame.scope().lookup(claim.variable) instanceof Binding.Root;
      if (root && kind == Claim.Kind.UNDEF) {
        throw InputError.ROOT_UNDEF.at(Tree.span(claim), claim.variable.getText());
      }
      // The root has its type by declaration, even outside a section, where it cannot be read.
      if (!root || kind != Claim.Kind.ROOT) {
        Var variable = variable(claim.variable);
        claims.add(
            new Claim(
                variable,
                kind,
                claim.step().isEmpty() ? null : path(claim),
                entries(claim, variable),
                Tree.span(claim)));
      }
    }
    checkUndefined(claims);
    checkIndices(claims);
    frame.emit(new Action.Assert(List.copyOf(claims), invariant), at);
  }

  /** The proof takes a variable's value from before it is forgotten, so it would show both. */
  private static void checkUndefined(List<Claim> claims) {
    Set<Var> used = new HashSet<>();
    for (Claim claim : claims) {
      if (claim.kind() != Claim.Kind.UNDEF) {
        used.add(claim.variable());
        claim.fields().stream()
            .map(Claim.Entry::target)
            .filter(Objects::nonNull)
            .forEach(used::add);
      }
    }
    for (Claim claim : claims) {
      if (claim.kind() == Claim.Kind.UNDEF && used.contains(claim.variable())) {
        throw InputError.UNDEF_AND_USED.at(claim.span(), claim.variable().name());
      }
    }
  }

  /** An index is proved as a node. That makes it one number only if it starts at one depth. */
  private static void checkIndices(List<Claim> claims) {
    Map<String, List<String>> starts = new HashMap<>();
    for (Claim claim : claims) {
      List<String> depth = new ArrayList<>();
      for (Claim.Step step : Objects.requireNonNullElse(claim.path(), List.<Claim.Step>of())) {
        String index = step.index();
        if (index != null
            && !starts.computeIfAbsent(index, unused -> List.copyOf(depth)).equals(depth)) {
          throw InputError.INDEX_MOVED.at(claim.span(), index);
        }
        depth.add(Objects.requireNonNullElse(index, "one step"));
      }
    }
  }

  private static Claim.Kind kind(ClaimContext claim) {
    String word = claim.kind.getText();
    Claim.Kind kind =
        switch (word) {
          case "rcuItr" -> Claim.Kind.ITR;
          case "rcuFresh" -> Claim.Kind.FRESH;
          case "unlinked" -> Claim.Kind.UNLINKED;
          case "freeable" -> Claim.Kind.FREEABLE;
          case "undef" -> Claim.Kind.UNDEF;
          case "rcuRoot" -> Claim.Kind.ROOT;
          default -> throw InputError.UNKNOWN_KIND.at(Tree.span(claim.kind), word);
        };
    FieldMapContext map = claim.fieldMap();
    if (kind != Claim.Kind.ITR && !claim.step().isEmpty()) {
      throw InputError.NO_PATH.at(Tree.span(claim.step(0)), word);
    } else if (kind != Claim.Kind.ITR && kind != Claim.Kind.FRESH && map != null) {
      throw InputError.NO_MAP.at(Tree.span(map), word);
    } else if (kind == Claim.Kind.ITR
        && claim.step().isEmpty()
        && map != null
        && !map.entry().isEmpty()) {
      throw InputError.MAP_NEEDS_PATH.at(Tree.span(map));
    }
    return kind;
  }

  private Var variable(NameContext name) {
    Binding binding = frame.scope().lookup(name);
    if (binding instanceof Binding.Reference reference) {
      return reference.variable();
    } else if (binding instanceof Binding.Root array && array.head().many()) {
      throw InputError.NEEDS_INDEX.advising(
          "put one of them in a variable, and name that", Tree.span(name), name.getText());
    } else if (!(binding instanceof Binding.Root)) {
      throw InputError.MISMATCH.at(
          Tree.span(name), "a reference", name.getText(), binding.type().described());
    }
    Var root = frame.unit().temporary(name.getText(), binding.type().name());
    frame.emit(new Action.ReadRoot(root, name.getText()), name);
    return root;
  }

  private List<Claim.Entry> entries(ClaimContext claim, Var variable) {
    if (claim.fieldMap() == null) {
      return List.of();
    }
    return claim.fieldMap().entry().stream()
        .map(
            entry ->
                new Claim.Entry(
                    fields(entry.choice(), Set.of(variable.struct())),
                    entry.name() == null ? null : variable(entry.name())))
        .toList();
  }

  /** Follows a path from the root, keeping the structs at which it may have arrived. */
  private List<Claim.Step> path(ClaimContext claim) {
    List<Head> heads = frame.declarations().heads();
    if (heads.size() > 1 || heads.get(0).many()) {
      throw InputError.PATH_WITHOUT_ROOT.at(
          Tree.span(claim.step(0)),
          heads.size() > 1
              ? "the file declares several"
              : "`" + heads.get(0).name() + "` is an array of them");
    }
    List<Claim.Step> path = new ArrayList<>();
    Set<String> structs = Set.of(heads.get(0).struct());
    for (StepContext step : claim.step()) {
      if (step.index != null) {
        structs = closure(step.choice(), structs);
        path.add(new Claim.Step(fields(step.choice(), structs), step.index.getText()));
      } else if (!EMPTY_PATH.contains(step.getText())) {
        SortedSet<Field> fields = fields(step.choice(), structs);
        structs = fields.stream().map(Field::target).collect(Collectors.toSet());
        path.add(new Claim.Step(fields, null));
      }
    }
    return List.copyOf(path);
  }

  private Set<String> closure(ChoiceContext choice, Set<String> start) {
    Set<String> structs = new HashSet<>(start);
    int before;
    do {
      before = structs.size();
      choice
          .name()
          .forEach(name -> named(name, structs).forEach(field -> structs.add(field.target())));
    } while (structs.size() > before);
    return structs;
  }

  private SortedSet<Field> fields(ChoiceContext choice, Set<String> structs) {
    SortedSet<Field> fields = new TreeSet<>();
    for (NameContext name : choice.name()) {
      List<Field> named = named(name, structs);
      if (named.isEmpty()) {
        throw InputError.UNKNOWN_STEP.at(
            Tree.span(name), name.getText(), String.join("` or `", new TreeSet<>(structs)));
      }
      fields.addAll(named);
    }
    return Collections.unmodifiableSortedSet(fields);
  }

  private List<Field> named(NameContext name, Set<String> structs) {
    return structs.stream()
        .flatMap(struct -> frame.declarations().field(struct, name.getText()).stream())
        .toList();
  }
}
