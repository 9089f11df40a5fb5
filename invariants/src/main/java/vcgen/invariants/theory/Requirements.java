package vcgen.invariants.theory;

import java.util.Locale;
import java.util.Optional;
import vcgen.invariants.formula.Sort;
import vcgen.invariants.formula.Symbol;
import vcgen.invariants.theory.Declaration.Block;
import vcgen.invariants.theory.Declaration.Definition;
import vcgen.invariants.theory.Declaration.StateSymbol;

/** What the lowering and the reports use by name, and every theory must therefore declare. */
final class Requirements {
  private static final String COMMON =
      """
      machine s(Var, Tid, Loc); machine h(Loc, Fld, Loc); machine alloc(Loc)
      machine R(Tid); machine B(Tid); machine struct(Loc): Struct
      static home(Fld): Struct; static target(Fld): Struct
      ghost iter(Tid, Loc); ghost unl(Loc); ghost fresh(Loc); ghost frb(Loc); ghost U(Var, Tid)
      ghost T(Tid); ghost inF(Loc); ghost F(Loc, Tid); ghost above(Loc, Loc); ghost side(Loc, Loc): Fld
      denotation reading(); denotation outside(); denotation idle(); denotation waiting()
      denotation defined(Var, Loc); denotation alias(Var, Loc); denotation undef(Var)
      denotation only(set Var)
      denotation seen(Loc); denotation linked(Loc); denotation edge(Loc, Fld, Loc)
      denotation below(Loc, set Fld, set Fld, Loc)
      denotation instance(Loc, Struct); denotation declares(Struct, Fld, Struct)
      action start(); action finish(); action fork(); action use(Var, Loc); action nonNull(Loc)
      action assign(Var, Loc); action load(Var, Loc, Fld, Loc); action loadSeen(Var, Loc, Fld, Loc)
      action readScalar(Loc); action writeScalar(Loc); action store(Loc, Fld, Loc)
      action allocate(Var, Loc, Struct); action free(Var, Loc); action freeNull(Loc)
      action readBegin(); action readEnd(); action syncStart(); action syncStop()
      ghost action peek(Loc, Fld, Loc); ghost action forget(Var); ghost action name(Var)
      """;

  private static final String TREE =
      """
      machine locked(); machine l(): Tid; denotation writing()
      denotation unlinked(set Loc); denotation freeable(set Loc); denotation fresh(set Loc)
      action readRoot(Var); action unlink(Loc, Fld, Loc, Loc)
      action replace(Loc, Fld, Loc, Loc); action insert(Loc, Fld, Loc, Fld)
      action writeBegin(); action writeEnd(); ghost action abandon(Loc)""";

  private static final String FOREST =
      """
      machine held(Lock); machine holder(Lock): Tid; machine sole(Tid); machine retired(Loc)
      static root(Loc); static head(Tree): Head; static own(Tree): Lock; static guardOf(Tree): Lock
      static hidden(Fld); ghost live(Loc); ghost owner(Loc): Tid; ghost tree(Loc): Tree
      machine waits(Tid, Tid); machine ready(); static total(Fld); ghost reserves(Tid, Loc)
      denotation locks(set Lock); denotation alone(); denotation rootOf(Loc, set Head)
      denotation left(Loc); denotation reserved(Loc, Head); denotation under(set Head, set Fld, Loc)
      denotation holdings(set Loc); denotation isFresh(Loc); denotation isUnlinked(Loc)
      denotation isFreeable(Loc); denotation seenBelow(Loc); denotation single(Loc)
      denotation top(Loc); denotation spans(Loc, set Fld); denotation closed(Loc, set Fld)
      denotation closedBut(Loc, set Fld, Loc, Fld); denotation chain(Loc, Loc, Fld)
      denotation beyond(Loc, Loc); ghost action peekParent(Loc, Loc, Fld); ghost action sever(set Loc)
      denotation reaches(Struct, set Struct); denotation marks(set Fld, set Fld)
      denotation heads(Head, Struct); denotation unique(Head); denotation named(Lock)
      denotation guardedBy(Head, Lock); denotation selfGuarded(Head)
      action spawn(Tid, Var, Loc, set Loc); action trap(); action findRoot(Var, Loc, Head)
      action reserve(Var, Loc, Head, Struct); action displace(Loc, Loc, Fld, Loc)
      action retire(Var, Loc); action give(Loc, set Loc); action giveUnlinked(Loc, set Loc)
      action lock(Lock); action unlock(Lock); action lockRoot(Loc); action unlockRoot(Loc)
      action aloneBegin(); action aloneEnd(); action sleep()
      ghost action expire(); ghost action cut(set Loc); ghost action hang(Loc, Fld, set Loc)
      ghost action graft(Loc, Fld, set Loc); ghost action splice(Loc, Fld, set Loc, set Loc)""";

  private static final String COUNTS =
      """

      machine ref(Tid, Token, Loc); machine based(Loc); static world(): Tid; static counted(Struct)
      ghost zero(Loc); ghost shared(Loc); ghost claimant(Loc): Tid
      denotation token(Token, Loc); denotation tokens(set Token); denotation published(Loc)
      denotation claimed(set Loc); denotation spent(Loc); denotation unspent(Loc)
      denotation unspentBelow(Loc); denotation isDead(Loc)
      denotation parts(set Fld, set Fld)
      denotation protocols(set Struct, set Struct, set Struct, set Struct)
      action get(Token, Loc); action tryGet(Token, Loc); action isZero(Loc)
      action putOther(Token, Loc, Tid, Token); action putLast(Token, Loc)
      action tokenise(Token, Loc); action lend(Token, Loc, Token)
      action borrow(Var, Token, Loc, Struct, Token); action receive(Var, Token, Loc, Struct, Token)""";

  /** A theory without it refuses FreeRcu. */
  private static final String OPTIONAL = "action retire(Var, Loc)";

  private Requirements() {}

  static void check(Declarations declarations, Place start) {
    for (String required : required(declarations).split("; |\n", -1)) {
      check(
          declarations,
          required,
          find(declarations, required).orElseThrow(() -> missing(start, "'" + required + "'")));
    }
    find(declarations, OPTIONAL).ifPresent(found -> check(declarations, OPTIONAL, found));
    if (declarations.blocks().values().stream().noneMatch(block -> block.role() == Role.INITIAL)) {
      throw missing(start, "an 'initial' block");
    }
  }

  private static String required(Declarations declarations) {
    return COMMON
        + (!isForest(declarations) ? TREE : isCounted(declarations) ? FOREST + COUNTS : FOREST);
  }

  /** A user's theory of one tree may have an action called `splice`, but it has `readRoot` too. */
  static boolean isForest(Declarations declarations) {
    return declarations.blocks().containsKey("splice")
        && !declarations.blocks().containsKey("readRoot");
  }

  static boolean isCounted(Declarations declarations) {
    return isForest(declarations) && declarations.blocks().containsKey("tokenise");
  }

  private static void check(Declarations declarations, String required, Declaration found) {
    String actual = describe(found, new SortChecker(declarations));
    if (!actual.equals(required) && !actual.equals("ghost " + required)) {
      throw found.place().error("vcgen needs '" + required + "', but this is '" + actual + "'");
    }
  }

  private static TheoryException missing(Place start, String what) {
    return start.error(
        "the theory lacks "
            + what
            + ", which vcgen needs; start the file with 'extends repaired' to inherit it");
  }

  private static Optional<Declaration> find(Declarations declarations, String required) {
    String head = required.substring(0, required.indexOf('('));
    String name = head.substring(head.lastIndexOf(' ') + 1);
    if (head.contains("action ")) {
      return Optional.ofNullable(declarations.blocks().get(name));
    }
    return Optional.ofNullable(
        head.startsWith("denotation ")
            ? declarations.definitions(Declaration.Form.DENOTATION).get(name)
            : declarations.symbols().get(name));
  }

  private static String describe(Declaration declaration, SortChecker sorts) {
    if (declaration instanceof Block block) {
      return (block.ghost() ? "ghost " : "")
          + block.role().keyword()
          + " "
          + block.name()
          + SortChecker.signature(sorts.types(block.parameters()));
    }
    if (declaration instanceof Definition denotation) {
      return "denotation "
          + denotation.name()
          + SortChecker.signature(sorts.types(denotation.parameters()));
    }
    StateSymbol declared = (StateSymbol) declaration;
    Symbol symbol = declared.symbol();
    return declared.storage().name().toLowerCase(Locale.ROOT)
        + " "
        + symbol.name()
        + SortChecker.signature(SortChecker.elements(symbol))
        + (symbol.result().equals(Sort.BOOL) ? "" : ": " + symbol.result().name());
  }
}
