package vcgen.cfront.internal.translate;

import vcgen.cfront.internal.contracts.ClauseBook;
import vcgen.cfront.internal.flow.Functions;
import vcgen.cfront.internal.structures.EntryPoints;
import vcgen.cfront.internal.structures.ListTypes;
import vcgen.cfront.internal.tree.CUnit;
import vcgen.frontend.source.Source;

/** What all the structures of a file share. */
public record Surroundings(
    Source source,
    CUnit unit,
    Functions functions,
    ClauseBook book,
    EntryPoints entries,
    ListTypes lists,
    boolean strict) {}
