package vcgen.cfront.internal.flow;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.tree.CFunction;

/** The operations in which the model is written. {@code intrinsics.h} says what each does. */
public enum Intrinsic {
  ANY,
  FAILS,
  KNOWN,
  ERROR,
  STOP,
  USE,
  READ_BEGIN,
  READ_END,
  WAIT,
  REGISTER,
  NEED_REGISTERED,
  PREEMPT_OFF,
  PREEMPT_ON,
  MASK,
  RESTORE,
  UNMASK,
  SLEEP,
  FENCE,
  LOCK,
  UNLOCK,
  LOCK_INIT,
  HELD,
  EXCHANGE,
  SPAWN,
  JOIN,
  ALLOCATE,
  FREE,
  RETIRE,
  DEFER,
  FILL,
  COPY,
  ENLIST,
  IS_ENTRY,
  RESET,
  IDLE,
  UNLINK,
  DISPLACE,
  POISON,
  PIN,
  COUNTED,
  COUNT_SET,
  COUNT_GET,
  COUNT_TRY,
  COUNT_PUT,
  COUNT_DROP,
  COUNT_PUT_IF;

  private static final Map<String, Intrinsic> BY_NAME =
      Arrays.stream(values())
          .collect(
              Collectors.toMap(
                  value -> "__vcgen_" + value.name().toLowerCase(Locale.ROOT), value -> value));

  public static @Nullable Intrinsic of(@Nullable CFunction function) {
    return function == null ? null : BY_NAME.get(function.name());
  }
}
