package org.mortlang;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Quota;
import org.mortlang.internal.host.Host;
import org.mortlang.internal.host.QuotaHost;
import org.mortlang.internal.host.SandboxHost;
import org.mortlang.internal.interpreter.Program;
import org.mortlang.internal.syntax.Source;

/**
 * Compiles scripts, and says what they may use.
 *
 * <pre>{@code
 * Script script = Mort.create().compile("param i = 3%\nx = 100 / (1 + i)");
 * double x = script.run(Map.of("i", 0.04)).get("x").asNumber();
 * }</pre>
 *
 * <p>A script reaches no file, network or environment variable unless the {@link Builder} grants
 * it, and is stopped at the builder's limits.
 */
public final class Mort {
  final Quota quota;
  final int threads;
  final Map<String, Object> functions;
  private final List<Path> readable;
  private final List<Path> writable;
  private final Map<String, byte[]> files;
  private final boolean writesToMemory;
  private final boolean downloads;

  private Mort(Builder builder) {
    quota = new Quota(builder.time, builder.paths, builder.size, builder.depth, builder.output);
    threads = builder.threads;
    functions = Map.copyOf(builder.functions);
    readable = List.copyOf(builder.readable);
    writable = List.copyOf(builder.writable);
    files = Collections.unmodifiableMap(new TreeMap<>(builder.files));
    writesToMemory = builder.writesToMemory;
    downloads = builder.downloads;
  }

  /** Returns one that grants nothing, and has the default limits. */
  public static Mort create() {
    return builder().build();
  }

  /** Returns a builder that starts as {@link #create()} does. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Compiles a script's text. Its relative paths start at the first folder that was granted.
   *
   * @throws MortException if its syntax is wrong, or it imports a file that cannot be read
   */
  public Script compile(String text) {
    return compile(new Source("script", text));
  }

  Script compile(Source source) {
    Path base = readable.isEmpty() ? Path.of("") : readable.get(0);
    return compile(base, (own, fenced) -> Program.of(source, fenced));
  }

  /**
   * Compiles a file: a script, or a workbook that holds one. Its relative paths start at its
   * folder, which is not thereby granted.
   *
   * @throws MortException if it or a file that it imports cannot be read, or its syntax is wrong
   */
  public Script compile(Path file) {
    Path absolute = file.toAbsolutePath().normalize();
    return compile(
        Objects.requireNonNullElse(absolute.getParent(), absolute),
        (own, fenced) ->
            Program.of(String.valueOf(absolute.getFileName()), own.read(absolute), fenced));
  }

  private Script compile(Path base, BiFunction<Host, Host, Program> read) {
    Host own = new EmbeddedHost(1, Listener.LOG);
    return new Script(
        this,
        base,
        MortException.translating(
            () -> read.apply(own, new QuotaHost(fence(own, base, Map.of()), quota))));
  }

  SandboxHost fence(Host host, Path base, Map<String, byte[]> moreFiles) {
    Map<String, byte[]> memory = files;
    if (!moreFiles.isEmpty()) {
      memory = new TreeMap<>(files);
      memory.putAll(moreFiles);
    }
    return new SandboxHost(
        host, new SandboxHost.Grants(base, readable, writable, memory, writesToMemory, downloads));
  }

  /** Gathers grants and limits. It is for one thread's use. */
  public static final class Builder {
    private final Map<String, Object> functions = new HashMap<>();
    private final List<Path> readable = new ArrayList<>();
    private final List<Path> writable = new ArrayList<>();
    private final Map<String, byte[]> files = new HashMap<>();
    private boolean writesToMemory;
    private boolean downloads;
    private @Nullable Duration time = Quota.SANDBOX.time();
    private int paths = Quota.SANDBOX.paths();
    private int size = Quota.SANDBOX.size();
    private int depth = Quota.SANDBOX.depth();
    private long output = Quota.SANDBOX.output();
    private int threads = Runtime.getRuntime().availableProcessors();

    private Builder() {}

    /** Lets scripts load and import from a folder. No {@code ..} or link leads out of it. */
    public Builder allowReading(Path folder) {
      readable.add(folder.toAbsolutePath());
      return this;
    }

    /** Lets scripts write to a folder, and read from it. */
    public Builder allowWriting(Path folder) {
      writable.add(folder.toAbsolutePath());
      return allowReading(folder);
    }

    /**
     * Keeps what scripts write to relative paths in {@link Result#files()}, unless it goes to a
     * folder that they may write to.
     */
    public Builder allowWritingToMemory() {
      writesToMemory = true;
      return this;
    }

    /**
     * Lets scripts use {@code hmd(…)}, with this process's {@code HMD_USER} and {@code
     * HMD_PASSWORD}, and the command line's folder of copies.
     */
    public Builder allowDownloads() {
      downloads = true;
      return this;
    }

    /** Offers a file from memory to {@code load} and {@code import}, under a relative path. */
    public Builder file(String name, byte[] content) {
      files.put(SandboxHost.name(Path.of(name)), content.clone());
      return this;
    }

    /**
     * Offers a function. With parameters listed, scripts may name them; with none, it takes any
     * number of arguments. It hides a built-in of the same name.
     */
    public Builder function(String name, List<String> parameters, HostFunction function) {
      functions.put(name, Conversions.function(name, List.copyOf(parameters), function));
      return this;
    }

    /** Sets the longest that a run may take; 60 seconds if not set. */
    public Builder timeLimit(Duration limit) {
      time = requireNonNull(limit);
      return this;
    }

    /** Sets the most paths of one simulation; 1,000,000 if not set. */
    public Builder pathLimit(int limit) {
      paths = limit;
      return this;
    }

    /**
     * Sets the most numbers in one value, with all that it holds; 10,000,000 if not set. Eight
     * characters count as a number.
     */
    public Builder sizeLimit(int limit) {
      size = limit;
      return this;
    }

    /**
     * Sets how deep a script's functions may call one another; 100 if not set. Many more need a
     * thread with a larger stack than usual.
     */
    public Builder depthLimit(int limit) {
      depth = limit;
      return this;
    }

    /** Sets the most bytes that a run may print, warn and write; 50,000,000 if not set. */
    public Builder outputLimit(long limit) {
      output = limit;
      return this;
    }

    /**
     * Sets how many threads one run may use; one a core if not set. Results do not depend on it.
     */
    public Builder threads(int count) {
      if (count < 1) {
        throw new IllegalArgumentException("A run needs at least one thread.");
      }
      threads = count;
      return this;
    }

    /**
     * Returns the finished {@link Mort}.
     *
     * @throws IllegalArgumentException if a limit is not above 0
     */
    public Mort build() {
      return new Mort(this);
    }
  }
}
