package org.mortlang.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.mortlang.internal.cells.Formats;
import org.mortlang.internal.core.Quota;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.host.Host;
import org.mortlang.internal.host.QuotaHost;
import org.mortlang.internal.host.SandboxHost;
import org.mortlang.internal.interpreter.Interpreter;
import org.mortlang.internal.interpreter.ParameterOverrides;
import org.mortlang.internal.interpreter.Program;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A script, and how to run it. */
final class RunOptions {
  private static final int MOST_THREADS = 1_024;

  @Parameters(paramLabel = "FILE", description = "The script, or a workbook that holds one.")
  Path file = Path.of("");

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Sets one of the script's params.")
  Map<String, String> settings = new LinkedHashMap<>();

  @Option(
      names = "--json",
      description = "Gives values, output, warnings and any error as one JSON object.")
  boolean json;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "How many cores to use; all by default. Results do not depend on it.")
  int threads = Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());

  @Option(
      names = "--sandbox",
      description =
          "For a stranger's script or workbook: no other file, no network, and limits on time and"
              + " size.")
  boolean sandbox;

  @Option(
      names = "--allow",
      paramLabel = "FOLDER",
      description = "Lets a script in the sandbox read and write a folder.")
  List<Path> allowed = new ArrayList<>();

  int run(Console console) {
    return run(console, new ConsoleHost(console, json, threads));
  }

  /** Runs the script, shows how it ended, and gives the exit status. */
  int run(Console console, ConsoleHost host) {
    if (threads < 1 || threads > MOST_THREADS) {
      host.finish(
          Map.of(),
          new UserError(
              "--threads must be from 1 to " + MOST_THREADS + ", but is " + threads + ".",
              "Leave it out to use all cores."));
      return Console.USAGE;
    }
    AtomicReference<Interpreter> started = new AtomicReference<>();
    UserError error =
        console.attempt(
            () -> {
              byte[] content = host.read(file);
              Host held =
                  sandbox || !allowed.isEmpty()
                      ? sandboxed(host, Formats.isWorkbook(content))
                      : host;
              Program program = Program.of(file.toString(), content, held);
              Interpreter interpreter = new Interpreter(held, Map.of());
              started.set(interpreter);
              interpreter.run(program, ParameterOverrides.ofText(settings));
            });
    Interpreter interpreter = started.get();
    host.finish(interpreter == null ? Map.of() : interpreter.values(), error);
    return Console.status(error, file);
  }

  /** A workbook may load and write itself. */
  private Host sandboxed(Host host, boolean workbook) {
    List<Path> places = Stream.concat(Stream.of(file), allowed.stream()).toList();
    SandboxHost.Grants grants =
        new SandboxHost.Grants(
            Path.of(""), places, workbook ? places : allowed, Map.of(), false, false);
    return new QuotaHost(new SandboxHost(host, grants), Quota.SANDBOX);
  }
}
