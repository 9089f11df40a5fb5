package vcgen.explorer;

import vcgen.frontend.program.Edge;

/** A thread takes an edge. If no thread has that id yet, the move starts one. */
record Move(int thread, Script script, Edge edge) {}
