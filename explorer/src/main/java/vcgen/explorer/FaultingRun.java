package vcgen.explorer;

import vcgen.frontend.program.Site;
import vcgen.frontend.source.Code;

/**
 * A run that ends in a fault.
 *
 * @param entryPoint the entry point that is to blame
 * @param site its action that is to blame, which may come before the last step
 */
public record FaultingRun(Trace trace, Code code, String message, String entryPoint, Site site) {}
