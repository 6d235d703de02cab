package org.mortlang.internal.cli;

import java.nio.file.Path;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.host.AddIns;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** `mort addin`. */
@Command(
    name = "addin",
    description = "Sets up Mort in a spreadsheet program.",
    subcommands = ExcelCommand.class,
    synopsisSubcommandLabel = "PROGRAM")
@SuppressWarnings("NullAway.Init")
final class AddInCommand {
  @ParentCommand MortCommand mort;

  @Command(description = "Installs the extension for LibreOffice Calc.")
  int calc(
      @Option(
              names = "--save",
              paramLabel = "FILE",
              description = "Only writes it, as an .oxt file.")
          @Nullable Path file) {
    return mort.console.carryOut(
        () -> {
          if (file != null) {
            host().replace(file, addIns().calcExtension());
          } else {
            addIns().installInCalc();
            mort.console
                .screen()
                .print(
                    "Mort is installed. Start Calc anew, and try"
                        + " =MORT.EXPECTANCY(\"de_moivre(100)\"; 60).");
          }
        });
  }

  private ConsoleHost host() {
    return mort.console.host();
  }

  static AddIns addIns() {
    return ServiceLoader.load(AddIns.class)
        .findFirst()
        .orElseThrow(
            () ->
                new UserError(
                    "This copy of Mort was built without the add-ins.",
                    "Build it with `mvn -Pfull package`."));
  }
}
