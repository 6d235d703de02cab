package org.mortlang.internal.cli;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Workers;

/** Starts the command in a process of its own, which Ctrl-C stops cleanly. */
public final class Main {
  /** Room for the deepest recursion that a script is allowed. Only what is used takes memory. */
  private static final long STACK_BYTES = 512L << 20;

  private static final int SECONDS_TO_STOP = 3;

  private Main() {}

  public static void main(String[] args) throws InterruptedException {
    // Java ignores the proxy of Windows, macOS or GNOME unless it is told otherwise.
    System.getProperties().putIfAbsent("java.net.useSystemProxies", "true");
    System.exit(execute(args, Workers.LOCAL));
  }

  /** Carries out a command line, and gives its exit status. */
  public static int execute(String[] args, Workers workers) throws InterruptedException {
    System.setProperty("java.awt.headless", "true");
    // The launcher knows whether standard error is a terminal; Java can only tell for input and
    // output.
    String told = System.getProperty("mort.terminal");
    Screen screen =
        new Screen(
            writer(FileDescriptor.out, "stdout"),
            writer(FileDescriptor.err, "stderr"),
            told == null ? hasConsole() : Boolean.parseBoolean(told));
    AtomicBoolean cancelled = new AtomicBoolean();
    CountDownLatch finished = new CountDownLatch(1);
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  cancelled.set(true);
                  ClassArchive.requestIfMissing();
                  try {
                    // Work that never looks up is simply ended; files are replaced in one step, so
                    // none is left half done.
                    if (!finished.await(SECONDS_TO_STOP, TimeUnit.SECONDS)) {
                      screen.note("Stopped.");
                    }
                  } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                  }
                }));
    AtomicInteger status = new AtomicInteger(1);
    Thread work =
        new Thread(
            null,
            () ->
                status.set(MortCommand.execute(args, new Console(screen, cancelled::get, workers))),
            "mort",
            STACK_BYTES);
    work.start();
    work.join();
    finished.countDown();
    return status.get();
  }

  /** Java 22 to 24 claim a console even when output is redirected, so there the answer is no. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasConsole() {
    int java = Runtime.version().feature();
    return (java < 22 || java > 24) && System.console() != null;
  }

  /** UTF-8, except on a Windows console, which has a code page of its own. */
  private static PrintWriter writer(FileDescriptor descriptor, String stream) {
    FileOutputStream out = new FileOutputStream(descriptor);
    String codePage = File.separatorChar == '\\' ? codePage(stream) : null;
    return new PrintWriter(
        codePage != null && Charset.isSupported(codePage)
            ? new CodePageWriter(out, Charset.forName(codePage))
            : new OutputStreamWriter(out, StandardCharsets.UTF_8),
        true);
  }

  /** Null for a file or a pipe, for which Java 19 and later name the system's own encoding. */
  private static @Nullable String codePage(String stream) {
    String named =
        System.getProperty("sun." + stream + ".encoding", System.getProperty(stream + ".encoding"));
    return hasConsole() || !System.getProperty("native.encoding", "").equals(named) ? named : null;
  }
}
