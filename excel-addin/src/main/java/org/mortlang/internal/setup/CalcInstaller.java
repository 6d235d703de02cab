package org.mortlang.internal.setup;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.mortlang.internal.addin.ExternalCommands;
import org.mortlang.internal.core.UserError;

/** Hands an extension to LibreOffice's own installer. */
final class CalcInstaller {
  private static final String BY_HAND =
      "Write the extension with `mort addin calc --save mort.oxt`, and add it under Tools >"
          + " Extensions.";

  private CalcInstaller() {}

  static void install(byte[] extension) {
    Path unopkg = find();
    try {
      Path folder = Files.createTempDirectory("mort");
      Path file = Files.write(folder.resolve("mort.oxt"), extension);
      try {
        List<String> command =
            new ArrayList<>(List.of(unopkg.toString(), "add", "--force", file.toString()));
        // LibreOffice lets root install only for everyone.
        if (System.getProperty("user.name").equals("root")) {
          command.add(2, "--shared");
        }
        ExternalCommands.run(
            new ProcessBuilder(command),
            "LibreOffice did not take the extension",
            "Close LibreOffice, and check that it has Java 17 or later (on Debian,"
                + " libreoffice-java-common).");
      } finally {
        Files.delete(file);
        Files.delete(folder);
      }
    } catch (IOException e) {
      throw new UserError("The extension could not be put in a temporary folder.", BY_HAND);
    }
  }

  private static Path find() {
    Stream<String> usual =
        Stream.of(
            "/Applications/LibreOffice.app/Contents/MacOS",
            System.getenv("ProgramFiles") + "/LibreOffice/program");
    return Stream.concat(
            Stream.of(
                Objects.requireNonNullElse(System.getenv("PATH"), "")
                    .split(File.pathSeparator, -1)),
            usual)
        .flatMap(folder -> Stream.of("unopkg", "unopkg.com").map(name -> new File(folder, name)))
        .filter(file -> file.isAbsolute() && file.canExecute())
        .findFirst()
        .orElseThrow(() -> new UserError("LibreOffice was not found.", BY_HAND))
        .toPath();
  }
}
