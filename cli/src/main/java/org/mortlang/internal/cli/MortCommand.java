package org.mortlang.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.builtin.Help;
import org.mortlang.internal.cells.Formats;
import org.mortlang.internal.core.Cancelled;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Quota;
import org.mortlang.internal.core.Resources;
import org.mortlang.internal.host.Fence;
import org.mortlang.internal.host.Host;
import org.mortlang.internal.host.Meter;
import org.mortlang.internal.interpreter.Checker;
import org.mortlang.internal.interpreter.Interpreter;
import org.mortlang.internal.interpreter.Program;
import org.mortlang.internal.interpreter.SettingException;
import org.mortlang.internal.interpreter.Settings;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;

/** The command line: its subcommands, and its exit statuses. */
@Command(
    name = "mort",
    description = "Load, fit, simulate and value mortality.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = AddInCommand.class)
final class MortCommand implements Callable<Integer> {
  private static final int DONE = 0;
  private static final int FAULT = 1;
  private static final int USAGE = 2;
  private static final int STOPPED = 130;
  private static final int MOST_THREADS = 1_024;

  final Screen screen;
  final BooleanSupplier cancelled;
  private final CommandLine line;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Shows this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      description = "Shows Mort's version.")
  boolean version;

  private MortCommand(Screen screen, BooleanSupplier cancelled) {
    this.screen = screen;
    this.cancelled = cancelled;
    this.line =
        new CommandLine(this)
            .setOut(screen.out)
            .setErr(screen.err)
            .setExpandAtFiles(false)
            .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF));
  }

  /** Carries out a command line, and gives its exit status. */
  static int execute(String[] args, Screen screen, BooleanSupplier cancelled) {
    MortCommand command = new MortCommand(screen, cancelled);
    return command.line.setParameterExceptionHandler(command::misused).execute(args);
  }

  private int misused(ParameterException e, String[] args) {
    String name = e.getCommandLine().getCommandSpec().qualifiedName();
    host(List.of(args).contains("--json"), 1)
        .finish(
            Map.of(),
            new MortException(e.getMessage() + ".", "`" + name + " --help` shows what it takes."));
    return USAGE;
  }

  @Override
  public Integer call() {
    if (version) {
      screen.print("Mort " + Resources.version());
      return DONE;
    }
    line.usage(screen.err);
    return USAGE;
  }

  @Command(description = "Runs a script.")
  int run(
      @Parameters(paramLabel = "FILE", description = "The script.") Path file,
      @Option(
              names = "--set",
              paramLabel = "NAME=VALUE",
              description = "Sets one of the script's params.")
          @Nullable Map<String, String> settings,
      @Option(
              names = "--json",
              description = "Gives values, output, warnings and any error as one JSON object.")
          boolean json,
      @Option(
              names = "--threads",
              paramLabel = "N",
              description = "How many cores to use; all by default. Results do not depend on it.")
          @Nullable Integer threads,
      @Option(
              names = "--sandbox",
              description =
                  "For a stranger's script or workbook: no other file, no network, and limits on"
                      + " time and size.")
          boolean sandbox,
      @Option(
              names = "--allow",
              paramLabel = "FOLDER",
              description = "Lets a script in the sandbox read and write a folder.")
          @Nullable List<Path> allowed) {
    ConsoleHost host =
        host(json, threads == null ? Runtime.getRuntime().availableProcessors() : threads);
    if (threads != null && (threads < 1 || threads > MOST_THREADS)) {
      host.finish(
          Map.of(),
          new MortException(
              "--threads must be from 1 to " + MOST_THREADS + ", but is " + threads + ".",
              "Leave it out to use all cores."));
      return USAGE;
    }
    AtomicReference<Interpreter> started = new AtomicReference<>();
    MortException error =
        attempt(
            () -> {
              Host held =
                  sandbox || allowed != null
                      ? sandboxed(host, file, allowed == null ? List.of() : allowed)
                      : host;
              Program program = Program.of(file.toString(), host.read(file), held);
              Interpreter interpreter = new Interpreter(held, Map.of());
              started.set(interpreter);
              interpreter.run(program, Settings.ofText(settings == null ? Map.of() : settings));
            });
    Interpreter interpreter = started.get();
    host.finish(interpreter == null ? Map.of() : interpreter.values(), error);
    return status(error, file);
  }

  /** A workbook may load and write itself. */
  private static Host sandboxed(Host host, Path script, List<Path> allowed) {
    List<Path> places = Stream.concat(Stream.of(script), allowed.stream()).toList();
    boolean workbook = Formats.isWorkbook(host.read(script));
    return new Meter(
        new Fence(
            host,
            new Fence.Grants(
                Path.of(""), places, workbook ? places : allowed, Map.of(), false, false)),
        Quota.SANDBOX);
  }

  @Command(description = "Checks a script's syntax, names and options, without reading its data.")
  int check(@Parameters(paramLabel = "FILE", description = "The script.") Path file) {
    ConsoleHost host = host(false, 1);
    List<MortException> faults = new ArrayList<>();
    MortException error =
        attempt(() -> faults.addAll(Checker.check(Program.read(file, host), host)));
    if (error != null) {
      faults.add(error);
    }
    if (faults.isEmpty()) {
      screen.print("No faults were found in " + file + ".");
      return DONE;
    }
    screen.note(
        faults.stream()
            .map(fault -> String.join("\n", Diagnostics.lines(fault)))
            .collect(Collectors.joining("\n\n")));
    return status(faults.get(0), file);
  }

  @Command(description = "Lists the built-ins, or explains one.")
  int help(
      @Parameters(
              paramLabel = "NAME",
              arity = "0..1",
              description = "A built-in, a verb or a command.")
          @Nullable String name) {
    if (name == null) {
      line.usage(screen.out);
      screen.print("");
      Help.overview().forEach(screen::print);
      screen.print("");
      screen.print("`mort help NAME` explains any of these.");
      return DONE;
    }
    CommandLine subcommand = line.getSubcommands().get(name);
    MortException error =
        attempt(
            subcommand != null
                ? () -> subcommand.usage(screen.out)
                : () -> Help.about(name).forEach(screen::print));
    host(false, 1).finish(Map.of(), error);
    return error == null ? DONE : USAGE;
  }

  /** Does work that is no script's, and gives the exit status. */
  int carryOut(Runnable work) {
    MortException error = attempt(work);
    host(false, 1).finish(Map.of(), error);
    return error == null ? DONE : error instanceof Cancelled ? STOPPED : FAULT;
  }

  private ConsoleHost host(boolean json, int threads) {
    return new ConsoleHost(screen, cancelled, json, threads);
  }

  /** Does the work, and gives what went wrong, in words even if the fault is Mort's own. */
  private @Nullable MortException attempt(Runnable work) {
    try {
      work.run();
      return null;
    } catch (MortException e) {
      return e;
    } catch (RuntimeException | VirtualMachineError | LinkageError e) {
      if (Boolean.getBoolean("mort.trace")) {
        e.printStackTrace(screen.err);
      }
      return MortException.from(e);
    }
  }

  private static int status(@Nullable MortException error, Path script) {
    if (error == null || error instanceof Cancelled) {
      return error == null ? DONE : STOPPED;
    }
    return error instanceof SettingException || !Files.exists(script) || Files.isDirectory(script)
        ? USAGE
        : FAULT;
  }
}
