package org.mortlang.internal.call;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Workers;
import org.mortlang.internal.host.Host;
import org.mortlang.internal.simulation.Seed;
import org.mortlang.internal.simulation.Subject;
import org.mortlang.internal.syntax.Source;
import org.mortlang.internal.syntax.Span;

/** The state of one run: its host, its place in the script, its warnings and its draws. */
public final class Session implements Monitor {
  /** The place of a call that the host makes. */
  public static final Span OUTSIDE = new Span(new Source("", ""), 0, 0);

  private final Host host;
  private final Caller caller;
  private final AuditTrail trail;
  private final Set<String> warnings = new HashSet<>();
  private final AtomicLong unseeded;
  private final SeedUses seedUses;
  private volatile Span current = OUTSIDE;
  private volatile boolean over;

  /** Calls a function of the script with named arguments, as if from a place. */
  public interface Caller {
    Object call(Invocable function, Map<String, Object> arguments, Span span);
  }

  /**
   * Starts a session.
   *
   * @param earlier a session whose audit trail and unseeded streams this one continues
   */
  public Session(Host host, Caller caller, @Nullable Session earlier) {
    this.host = host;
    this.caller = caller;
    this.unseeded = earlier == null ? new AtomicLong() : earlier.unseeded;
    this.seedUses = earlier == null ? new SeedUses() : earlier.seedUses;
    this.trail = earlier == null ? new AuditTrail() : earlier.trail.continued();
  }

  /** Ends the run. Its values may still be used, and its time limit no longer applies to them. */
  public void end() {
    over = true;
  }

  public boolean isOver() {
    return over;
  }

  Object call(Invocable function, Map<String, Object> arguments, Span span) {
    Span place = current;
    try {
      return caller.call(function, arguments, span);
    } finally {
      current = place;
    }
  }

  @Override
  public int size(double count) {
    return Limits.size(count, host.quota().size());
  }

  /** Throws if one simulation may not have this many paths. */
  public int paths(int count) {
    if (count > host.quota().paths()) {
      throw new UserError(
          "This asks for %s paths, and the limit is %s."
              .formatted(Numbers.grouped(count), Numbers.grouped(host.quota().paths())),
          "Use fewer, or have the limit raised.");
    }
    return count;
  }

  public Host host() {
    return host;
  }

  /** Sets the place that warnings are said to come from. */
  public void moveTo(Span span) {
    current = span;
  }

  public Span place() {
    return current;
  }

  @Override
  public synchronized void warn(String message) {
    if (warnings.add(message)) {
      trail.noteWarning(message);
      host.warn(message, String.valueOf(current));
    }
  }

  @Override
  public void progress(String task, double share) {
    host.progress(task, share);
  }

  @Override
  public void checkCancelled() {
    if (!over) {
      host.checkCancelled();
    }
  }

  @Override
  public int threads() {
    return host.threads();
  }

  @Override
  public Workers workers() {
    return host.workers();
  }

  public AuditTrail trail() {
    return trail;
  }

  /** The seed of a simulation; without a number, each takes the next stream of its own. */
  public Seed seed(@Nullable Long number, String count, Span span) {
    Seed seed =
        number == null ? new Seed(unseeded.incrementAndGet(), false) : new Seed(number, true);
    trail.noteSeed(seed, count, span);
    return seed;
  }

  /** Notes what a seed's draws are taken for, and warns if they were taken for something else. */
  public void use(Seed seed, Seed.Purpose purpose, List<Subject> subjects) {
    seedUses.note(seed, purpose, subjects, this);
  }
}
