package org.mortlang.internal.host;

import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.Quota;
import org.mortlang.internal.core.QuotaExceededException;

/** Holds one run to a quota. Its clock starts when it is made. */
public final class QuotaHost extends ForwardingHost {
  /** What a line costs to keep, however short it is. */
  private static final int LINE_BYTES = 50;

  /** The same for a file, on a disk. */
  private static final int FILE_BYTES = 4_096;

  private final Quota quota;
  private final long start = System.nanoTime();
  private final long nanos;
  private final AtomicLong output = new AtomicLong();

  public QuotaHost(Host behind, Quota quota) {
    super(behind);
    this.quota = quota;
    this.nanos = quota.time() == null ? Long.MAX_VALUE : TimeUnit.NANOSECONDS.convert(quota.time());
  }

  @Override
  public Quota quota() {
    return quota;
  }

  @Override
  public Host renewed() {
    return new QuotaHost(behind, quota);
  }

  @Override
  public void checkCancelled() {
    behind.checkCancelled();
    if (System.nanoTime() - start > nanos) {
      throw new QuotaExceededException(
          "The script ran for longer than the limit of " + Numbers.plain(nanos / 1e9) + " s.",
          "Use fewer paths or less data, or have the limit raised.");
    }
  }

  @Override
  public void print(String line) {
    spend(line.length() + LINE_BYTES);
    behind.print(line);
  }

  @Override
  public void warn(String message, String place) {
    spend(message.length() + LINE_BYTES);
    behind.warn(message, place);
  }

  @Override
  public void replace(Path file, byte[] content) {
    spend(Math.max(content.length, FILE_BYTES));
    behind.replace(file, content);
  }

  private void spend(long bytes) {
    if (output.addAndGet(bytes) > quota.output()) {
      throw new QuotaExceededException(
          "The script printed and wrote more than the limit of "
              + Numbers.grouped((double) quota.output())
              + " bytes.",
          "Show a summary in place of every number, or have the limit raised.");
    }
  }
}
