package org.mortlang.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.mortlang.internal.core.Words;

/** `mort watch`: a host that knows the state in which it last saw each file that a run used. */
final class Watch extends ConsoleHost {
  /** Polling also works on network drives, and with editors that save by renaming. */
  private static final int POLL_MILLIS = 250;

  private final Map<Path, String> seen = new LinkedHashMap<>();

  private Watch(RunOptions options, Console console) {
    super(console, options.json, options.threads);
  }

  static int run(RunOptions options, Console console) throws InterruptedException {
    for (boolean first = true; ; first = false) {
      Watch watch = new Watch(options, console);
      int status = options.run(console, watch);
      if (status == Console.STOPPED || (first && status == Console.USAGE)) {
        return status;
      }
      console
          .screen()
          .note("Watching " + Words.count(watch.seen.size(), "file") + "; Ctrl-C stops.");
      // A file that is still being saved is left to settle.
      Map<Path, String> before = watch.seen;
      Map<Path, String> now = watch.states();
      while (now.equals(watch.seen) || !now.equals(before)) {
        if (watch.isCancelled()) {
          return Console.STOPPED;
        }
        Thread.sleep(POLL_MILLIS);
        before = now;
        now = watch.states();
      }
      console.screen().note("");
    }
  }

  private Map<Path, String> states() {
    return seen.keySet().stream().collect(Collectors.toMap(file -> file, Watch::state));
  }

  private static String state(Path file) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      return attributes.lastModifiedTime() + " " + attributes.size();
    } catch (IOException e) {
      return "absent";
    }
  }

  private static Path key(Path file) {
    return file.toAbsolutePath().normalize();
  }

  @Override
  public byte[] read(Path file) {
    seen.putIfAbsent(key(file), state(file));
    return super.read(file);
  }

  /** What a run writes itself is no reason for another. */
  @Override
  public void replace(Path file, byte[] content) {
    super.replace(file, content);
    seen.replace(key(file), state(file));
  }
}
