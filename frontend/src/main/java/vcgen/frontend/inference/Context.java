package vcgen.frontend.inference;

import vcgen.frontend.program.Body;
import vcgen.frontend.program.Program;

/** What the rules need to know of the body being typed. */
record Context(
    Program program,
    Body body,
    TypeChecker.Options options,
    Precision precision,
    Liveness liveness,
    Loops loops,
    Budget budget,
    Clues clues) {}
