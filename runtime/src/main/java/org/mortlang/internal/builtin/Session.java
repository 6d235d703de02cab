package org.mortlang.internal.builtin;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.Resources;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.core.Workers;
import org.mortlang.internal.host.Host;
import org.mortlang.internal.layout.Loader;
import org.mortlang.internal.report.Audit;
import org.mortlang.internal.simulation.Seed;
import org.mortlang.internal.syntax.Source;
import org.mortlang.internal.syntax.Span;

/** The state of one run: its host, and what an auditor needs to know of it so far. */
public final class Session implements Monitor {
  /** The place of a call that the host makes. */
  public static final Span OUTSIDE = new Span(new Source("", ""), 0, 0);

  private final Host host;
  private final Caller caller;
  private final Map<String, String> scripts = new LinkedHashMap<>();
  private final Map<String, Supplier<String>> parameters = new LinkedHashMap<>();
  private final Set<String> seeds = new LinkedHashSet<>();
  private final Map<String, String> inputs = new LinkedHashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Set<String> earlierWarnings = new LinkedHashSet<>();
  private final Instant start = Instant.now();
  private final AtomicLong unseeded;
  private volatile Span current = OUTSIDE;
  private volatile boolean over;

  /** Calls a function of the script with named arguments, as if from a place. */
  public interface Caller {
    Object call(Invocable function, Map<String, Object> arguments, Span span);
  }

  /**
   * Starts a session.
   *
   * @param earlier one whose record and whose streams of draws this one carries on
   */
  public Session(Host host, Caller caller, @Nullable Session earlier) {
    this.host = host;
    this.caller = caller;
    this.unseeded = earlier == null ? new AtomicLong() : earlier.unseeded;
    if (earlier != null) {
      synchronized (earlier) {
        scripts.putAll(earlier.scripts);
        parameters.putAll(earlier.parameters);
        seeds.addAll(earlier.seeds);
        inputs.putAll(earlier.inputs);
        earlierWarnings.addAll(earlier.earlierWarnings);
        earlierWarnings.addAll(earlier.warnings);
      }
    }
  }

  /** Values may outlive their run, whose limit of time then no longer stops work on them. */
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
  int paths(int count) {
    if (count > host.quota().paths()) {
      throw new MortException(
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

  public void noteScript(Source source) {
    scripts.put(lastName(source), source.text());
  }

  public void noteParameter(String name, Supplier<String> value) {
    parameters.put(name, value);
  }

  /** The seed of a simulation; without a number, each takes the next stream of its own. */
  synchronized Seed seed(@Nullable Long number, String count, Span span) {
    Seed seed =
        number == null ? new Seed(unseeded.incrementAndGet(), false) : new Seed(number, true);
    seeds.add(
        "%s, %s (%s, line %s)"
            .formatted(
                Words.capitalised(seed.toString()), count, lastName(span.source()), span.line()));
    return seed;
  }

  static String lastName(Source source) {
    return String.valueOf(Path.of(source.name()).getFileName());
  }

  /** A path as a script gave it, which starts at that script's folder. */
  public static Path resolve(Source script, String path) {
    try {
      return Path.of(script.name()).resolveSibling(path);
    } catch (InvalidPathException e) {
      throw new MortException(
          Words.quote(path) + " is not a path that this machine can open.",
          "Check it for characters that a file's name cannot hold.");
    }
  }

  /** The files as this script sees them; each one read is noted with its fingerprint. */
  Loader.Inputs inputs(Source script) {
    return new Loader.Inputs() {
      @Override
      public byte[] read(String path) {
        return noted(path, host.read(resolve(script, path)));
      }

      @Override
      public boolean exists(String path) {
        return host.exists(resolve(script, path));
      }
    };
  }

  /**
   * The same for files of the Human Mortality Database, by paths such as HMD/BEL/Deaths_1x1.txt.
   */
  Loader.Inputs downloads(boolean refresh) {
    return new Loader.Inputs() {
      @Override
      public byte[] read(String path) {
        String[] parts = path.split("/", -1);
        return noted(path, host.download(parts[1], parts[2], refresh));
      }

      @Override
      public boolean exists(String path) {
        return true;
      }
    };
  }

  private synchronized byte[] noted(String path, byte[] content) {
    String fingerprint = sha256(content);
    String name = path;
    for (int again = 2; !inputs.getOrDefault(name, fingerprint).equals(fingerprint); again++) {
      name = path + " (" + again + ")";
    }
    inputs.put(name, fingerprint);
    return content;
  }

  private static String sha256(byte[] content) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256", e);
    }
  }

  int thisYear() {
    return start.atZone(ZoneOffset.UTC).getYear();
  }

  synchronized Audit audit() {
    Map<String, String> given = new LinkedHashMap<>();
    parameters.forEach((name, value) -> given.put(name, value.get()));
    return new Audit(
        Resources.version(),
        start,
        new LinkedHashMap<>(scripts),
        given,
        List.copyOf(seeds),
        new LinkedHashMap<>(inputs),
        Stream.concat(earlierWarnings.stream(), warnings.stream()).distinct().toList());
  }
}
