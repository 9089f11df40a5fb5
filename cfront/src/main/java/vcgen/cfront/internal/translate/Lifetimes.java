package vcgen.cfront.internal.translate;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import vcgen.cfront.internal.flow.Instruction;
import vcgen.cfront.internal.structures.Anatomy;
import vcgen.cfront.internal.tree.CFunction;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.Member;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Var;

/** Allocating nodes, and freeing them at once, after a grace period or in a callback. */
record Lifetimes(Stride move) {
  /** A pointer as it is converted to one to a struct. This is where memory becomes a node. */
  CTerm typed(CTerm pointer, CType.Compound struct) {
    Anatomy anatomy = move.plan.anatomy;
    if (pointer.is(CTerm.Form.DOT)
        && pointer.member().owner().equals(struct)
        && pointer.base().is(CTerm.Form.NODE)
        && struct.members().get(0).equals(pointer.member())) {
      return pointer.part(0);
    } else if (pointer.is(CTerm.Form.DOT)
        && pointer.base().is(CTerm.Form.NODE)
        && anatomy.primary(struct) != null
        && !pointer.member().type().equals(struct)) {
      throw move.refuse(Refusal.CAST, pointer.base().spelling());
    } else if (!pointer.is(CTerm.Form.BLOCK)) {
      return pointer;
    }
    for (Anatomy.Kind kind : anatomy.kinds().values()) {
      Member wrapper =
          kind.wrappers().stream()
              .filter(member -> member.owner().equals(struct))
              .findFirst()
              .orElse(null);
      if (kind.primary()
          && !anatomy.foreign()
          && (struct.equals(kind.struct()) || wrapper != null)) {
        throw adopt(wrapper == null ? pointer : pointer.dot(wrapper), kind);
      }
    }
    if (move.plan.holdsHead(struct)) {
      move.now.marks.add(CTerm.Form.BLOCK);
    } else if (!anatomy.kinds().containsKey(struct.name())) {
      return release(pointer);
    }
    return pointer;
  }

  /** Stops following allocated memory, and gives the plain pointer. */
  CTerm release(CTerm block) {
    move.now.narrow(block.identity(), Range.ADDRESSES);
    move.now.revise(block, CTerm::identity);
    return block.identity();
  }

  /** Makes a node of allocated memory. */
  Detour adopt(CTerm pointer, Anatomy.Kind kind) {
    CTerm.Block block = (CTerm.Block) pointer.base().label();
    if (block.lent()) {
      move.assume(
          "borrows",
          "the external functions that see a new `"
              + kind.name()
              + "` before it is linked do not keep it");
    }
    Instruction instruction = move.now.activation.graph().instructions().get(move.index);
    boolean named = instruction instanceof Instruction.Let let && let.target().at().inFile();
    move.now.dropDead(move.index);
    Var variable =
        move.spare(
            named ? ((Instruction.Let) instruction).target().name() : "the new " + kind.name(),
            kind.name(),
            !named);
    move.plan.managed.add(kind.name());
    move.emit(new Action.New(variable));
    for (Member link : kind.links().keySet()) {
      if (!block.zeroed() || move.plan.file.lists().isCircular(link.type())) {
        Field field = move.plan.field(kind, link);
        move.note(new Action.Store(variable, field, move.garbage(field.target()), false));
      }
    }
    NodeFacts facts =
        NodeFacts.solid(
            variable, NodeFacts.Status.FRESH, move.plan.isCounted(kind) ? 1 : 0, Set.of());
    facts =
        facts
            .with(NodeFacts.Trait.UNCOUNTED, move.plan.isCounted(kind))
            .with(NodeFacts.Trait.ZEROED, block.zeroed() && move.plan.isCounted(kind));
    facts =
        facts.with(
            NodeFacts.Trait.IDLE,
            block.zeroed()
                && kind.links().keySet().stream()
                    .filter(link -> move.plan.file.lists().isList(link.type()))
                    .map(link -> move.plan.file.lists().isCircular(link.type()))
                    .toList()
                    .equals(List.of(false)));
    new Strangers(move)
        .identify(
            pointer,
            CTerm.of(
                CTerm.Form.NODE,
                facts,
                pointer.detached(),
                CTerm.ZERO,
                CTerm.UNKNOWN,
                CTerm.UNKNOWN));
    return new Detour(Detour.Kind.AGAIN);
  }

  /**
   * A new node with all its parts, as a caller would hand it over. Its other links hold garbage.
   */
  Var complete(String name, Anatomy.Kind kind, int depth) {
    Var variable = move.spare(name, kind.name(), depth > 0);
    move.note(new Action.New(variable));
    kind.links()
        .forEach(
            (link, target) -> {
              Anatomy.Kind part = move.plan.anatomy.kind(target.kind());
              Var value =
                  !part.equals(kind) && !part.primary() && depth < 3
                      ? complete(name + "->" + link.name(), part, depth + 1)
                      : part.equals(kind) && depth == 0 && !name.contains(" ")
                          ? move.garbage(kind.name())
                          : null;
              if (value != null) {
                move.note(new Action.Store(variable, move.plan.field(kind, link), value, false));
              }
            });
    return variable;
  }

  void free(CTerm pointer, CType type, boolean deferred) {
    CTerm node = pointer.base();
    Locator locator = new Locator(move.plan);
    if (!node.is(CTerm.Form.NODE)) {
      freeOther(pointer, type, deferred, locator);
      return;
    } else if (move.plan.anatomy.foreign()) {
      if (!deferred && move.now.sections > 0) {
        throw move.fault(Misuse.FOREIGN_FREED, node.spelling());
      }
      new Lending(move).disown(node);
      return;
    } else if (!node.end().equals(CTerm.ZERO) || node.facts().entry() != null || pointer.isStep()) {
      move.settle(node);
    }
    if (pointer.spine().stream()
        .anyMatch(
            step ->
                step.is(CTerm.Form.AT)
                    || (step.is(CTerm.Form.DOT)
                        && !step.member().owner().members().get(0).equals(step.member())))) {
      throw move.fault(Misuse.INTERIOR_FREED, move.place.text());
    }
    if (!pointer.isStep()
        && move.kind(node).wrappers().stream()
            .anyMatch(member -> !member.owner().members().get(0).equals(member))) {
      // It may lie in the middle of a larger allocation.
      throw move.refuse(Refusal.CAST, node.spelling());
    }
    Solitude solitude = new Solitude(move);
    new Teardown(move).beforeFree(node);
    NodeFacts.Status status = node.facts().status();
    solitude.hasty(
        node,
        !deferred && (status == NodeFacts.Status.UNLINKED || status == NodeFacts.Status.LINKED));
    move.run.seen.retires |= status != NodeFacts.Status.FRESH;
    move.plan.managed.add(node.variable().struct());
    move.emit(new Action.Free(node.variable(), deferred));
    move.now.learn(node, facts -> facts.with(NodeFacts.Status.FREED).holding(-3));
  }

  private void freeOther(CTerm pointer, CType type, boolean deferred, Locator locator) {
    Anatomy.Kind kind = move.plan.anatomy.primary(type.pointee());
    Range range = move.now.range(pointer);
    if (pointer.is(CTerm.Form.BLOCK) || range.equals(Range.ZERO) || move.plan.anatomy.foreign()) {
      if (pointer.is(CTerm.Form.BLOCK)) {
        new Teardown(move).freed(pointer, type, deferred);
        release(pointer);
      }
    } else if (locator.isStatic(pointer)) {
      throw move.fault(Misuse.STATIC_FREED, move.place.text(), pointer.placeSpelling());
    } else if (locator.locate(pointer, move.now) instanceof Spot.Nowhere nowhere) {
      throw move.fault(nowhere.misuse(), move.place.text());
    } else if (kind != null && range.and(Range.ADDRESSES).isEmpty()) {
      throw move.fault(Misuse.ERROR_POINTER, move.place.text());
    } else if (kind != null) {
      new StrangerUses(move).free(pointer, kind);
    } else if (Memory.isElement(pointer) && !deferred) {
      throw move.refuse(Refusal.ELEMENT_FREED);
    } else if (pointer.is(CTerm.Form.TAINT)) {
      throw move.refuse(Refusal.ARITHMETIC);
    } else if (pointer.is(CTerm.Form.LOADED)
        && pointer.part(0).is(CTerm.Form.DOT)
        && locator.isLink(pointer.part(0).member())
        && locator.locate(pointer.part(0), move.now) instanceof Spot.InStranger owner) {
      new StrangerUses(move).free(owner.stranger(), owner.kind());
    } else {
      if (!deferred) {
        checkUnshared(pointer);
      }
      new Teardown(move).freed(pointer, type, deferred);
    }
  }

  /** Fails if the callback's head shares its memory with something that readers may use. */
  void checkHead(CTerm head) {
    head.spine().stream()
        .filter(
            step ->
                step.is(CTerm.Form.DOT)
                    && step.member().owner().union()
                    && step.member().owner().members().size() > 1)
        .findFirst()
        .ifPresent(
            step -> {
              throw move.refuse(Refusal.UNION, step.member().name());
            });
  }

  void defer(CTerm head, CTerm callback) {
    Spot spot = new Memory(move).locate(head);
    if (spot instanceof Spot.InStranger stranger) {
      new StrangerUses(move).free(stranger.stranger(), stranger.kind());
    } else if (!(spot instanceof Spot.InNode in) || move.plan.anatomy.foreign()) {
      new Memory(move).use(spot, false);
      new Lending(move).keep(callback, CType.Plain.UNKNOWN);
      head.spine().stream()
          .filter(step -> step.is(CTerm.Form.DOT))
          .forEach(
              step ->
                  new Teardown(move)
                      .freed(step.part(0), new CType.Pointer(step.member().owner()), true));
    } else if (!(callback.label() instanceof CFunction function) || !function.defined()) {
      throw move.refuse(Refusal.CALLBACK);
    } else {
      checkHead(head);
      CTerm node = in.node();
      new Teardown(move).beforeFree(node);
      move.run.seen.retires = true;
      move.plan.managed.add(node.variable().struct());
      Action.CallRcu call = callback(function, head, node);
      move.emit(new Action.CallRcu(node.variable(), call.parameter(), call.callback()));
      move.now.learn(node, facts -> facts.solidified().with(NodeFacts.Status.FREED).holding(-3));
    }
  }

  private Action.CallRcu callback(CFunction function, CTerm head, CTerm node) {
    if (move.now.marks.contains(function)) {
      throw move.refuse(Refusal.RECURSION, function);
    }
    List<Object> key =
        List.of(
            move.walker.name,
            Arrays.toString(move.position()),
            function,
            head.rebased(CTerm.UNKNOWN).map(part -> part.is(CTerm.Form.ATOM) ? CTerm.ZERO : part),
            node.variable());
    Action.CallRcu known = move.run.callbacks.get(key);
    if (known != null) {
      return known;
    }
    Walker walker = new Walker(move.run, move.run.bodyName(function));
    Var parameter =
        move.run.variable(walker.name, node.variable().name(), node.variable().struct(), false, 0);
    Activation first =
        Activation.first(
            move.plan.file.functions().graph(function), function.at().or(move.place), List.of());
    Body body =
        walker.walk(
            first,
            start -> {
              start.now.marks.addAll(List.of(Stride.Mark.CALLBACK, function));
              move.now.marks.stream()
                  .filter(CFunction.class::isInstance)
                  .forEach(start.now.marks::add);
              start.emit(Action.Primitive.SYNC_START, "a grace period starts");
              start.emit(Action.Primitive.SYNC_STOP, "the grace period ends");
              CTerm own =
                  CTerm.of(
                      CTerm.Form.NODE,
                      NodeFacts.solid(parameter, NodeFacts.Status.WAITED, 0, Set.of()),
                      move.run.atom(),
                      CTerm.ZERO,
                      CTerm.UNKNOWN,
                      CTerm.UNKNOWN);
              function.definition().parameters().stream()
                  .limit(1)
                  .forEach(
                      variable -> start.now.cells.put(start.cell(variable), head.rebased(own)));
            });
    Action.CallRcu call = new Action.CallRcu(node.variable(), parameter, body);
    move.run.callbacks.put(key, call);
    return call;
  }

  /** Code that may free it gets a pointer that is no link, from a node that readers may be on. */
  void checkUnshared(CTerm pointer) {
    CTerm loaded = pointer.base();
    if (!loaded.is(CTerm.Form.LOADED)
        || move.is(Stride.Mark.ALONE)
        || move.plan.anatomy.foreign()) {
      return;
    }
    for (CTerm node : move.now.nodes()) {
      if (node.facts().status() == NodeFacts.Status.UNLINKED && node.same(loaded.part(0).base())) {
        if (move.plan.file.strict()) {
          throw move.refuse(Refusal.UNSHARED, node.spelling());
        }
        move.assume(
            "unshared",
            "`"
                + move.place.text()
                + "`, which comes before the grace period of `"
                + node.spelling()
                + "`, frees nothing that a reader of that node uses");
        return;
      }
    }
  }
}
