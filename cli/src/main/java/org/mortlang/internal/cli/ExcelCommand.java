package org.mortlang.internal.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.mortlang.internal.host.AddIns;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** `mort addin excel`. */
@Command(
    name = "excel",
    description =
        "Sets up the add-in for Excel; or without --install, --status or --uninstall, serves it on"
            + " this computer only, until it is stopped.")
@SuppressWarnings("NullAway.Init")
final class ExcelCommand implements Callable<Integer> {
  private static final int LAST_PORT = 65_535;

  @ParentCommand AddInCommand parent;
  @Spec CommandSpec spec;

  @Option(
      names = "--install",
      description =
          "Trusts the certificate, registers the add-in, and starts the server now and at each"
              + " login. It asks first.")
  boolean install;

  @Option(names = "--yes", description = "Installs without asking.")
  boolean yes;

  @Option(names = "--status", description = "Says what is set up, and fails unless everything is.")
  boolean status;

  @Option(names = "--uninstall", description = "Undoes --install.")
  boolean uninstall;

  @Option(
      names = "--port",
      paramLabel = "N",
      defaultValue = "38765",
      description = "${DEFAULT-VALUE} by default; 0 takes any that is free.")
  int port;

  @Option(
      names = "--folder",
      paramLabel = "FOLDER",
      description =
          "Where its manifest and certificate are kept; .mort/excel in your home by default.")
  Path folder = Path.of(System.getProperty("user.home"), ".mort", "excel");

  @Override
  public Integer call() {
    if (Stream.of(install, status, uninstall).filter(chosen -> chosen).count() > 1) {
      throw new ParameterException(
          spec.commandLine(), "Choose one of --install, --status and --uninstall");
    }
    // Excel keeps the address, so it cannot be another at each login.
    int first = install ? 1 : 0;
    if (port < first || port > LAST_PORT) {
      throw new ParameterException(
          spec.commandLine(),
          "--port must be from " + first + " to " + LAST_PORT + ", but is " + port);
    }
    Console console = parent.mort.console;
    return console.carryOut(
        () -> carryOut(AddInCommand.addIns(), folder.toAbsolutePath(), console));
  }

  private void carryOut(AddIns addIns, Path place, Console console) {
    if (install) {
      addIns.installInExcel(
          place, port, server(place), () -> yes || ask(console.screen()), console.host());
    } else if (status) {
      addIns.checkExcel(place, console.host());
    } else if (uninstall) {
      addIns.uninstallFromExcel(place, console.host());
    } else {
      addIns.serveExcel(place, port, console.host());
    }
  }

  private List<String> server(Path place) {
    return List.of(
        "-XX:-UsePerfData",
        "-cp",
        System.getProperty("java.class.path"),
        Main.class.getName(),
        "addin",
        "excel",
        "--port=" + port,
        "--folder=" + place);
  }

  private static boolean ask(Screen screen) {
    screen.print("Go on? Type y or n, and press Enter.");
    try {
      String answer =
          new BufferedReader(new InputStreamReader(System.in, Charset.defaultCharset())).readLine();
      return answer != null && answer.strip().matches("(?i)y(es)?");
    } catch (IOException e) {
      return false;
    }
  }
}
