package org.mortlang.internal.core;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What one run may use.
 *
 * @param time null for as long as it takes
 * @param size the numbers in one value, with all that it holds
 * @param depth how deep a script's functions may call one another
 * @param output the bytes that are printed, warned and written, together
 */
public record Quota(@Nullable Duration time, int paths, int size, int depth, long output) {
  /** For a user's own scripts: only the limits that always hold. */
  public static final Quota TRUSTED =
      new Quota(null, Limits.VALUES, Limits.VALUES, Limits.CALL_DEPTH, Long.MAX_VALUE);

  /** For scripts from anyone. The depth fits the stack of an ordinary thread. */
  public static final Quota SANDBOX =
      new Quota(Duration.ofSeconds(60), 1_000_000, 10_000_000, 100, 50_000_000);

  public Quota {
    if ((time != null && (time.isNegative() || time.isZero()))
        || Math.min(Math.min(paths, size), Math.min(depth, output)) < 1) {
      throw new IllegalArgumentException("A limit must be above 0.");
    }
    paths = Math.min(paths, Limits.VALUES);
    size = Math.min(size, Limits.VALUES);
    depth = Math.min(depth, Limits.CALL_DEPTH);
  }
}
