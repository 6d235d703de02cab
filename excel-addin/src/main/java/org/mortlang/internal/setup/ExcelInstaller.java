package org.mortlang.internal.setup;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.mortlang.internal.core.Resources;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.host.Host;
import org.mortlang.internal.office.Server;
import org.mortlang.internal.office.ServerCredentials;

/** Puts Mort into Excel, takes it out again, and says which of the two holds. */
record ExcelInstaller(ServerFolder folder, Desktop desktop, Host host) {
  static final String IF_FORBIDDEN =
      "Try again, and allow it if the system asks. If your company forbids it, workbooks still run"
          + " with \"Run with Mort\" or `mort run`.";

  private static final Duration PATIENCE = Duration.ofMinutes(2);

  /**
   * Says what it will do, and does so if the user agrees. Doing it again repairs it.
   *
   * @param server Java's arguments for the server
   */
  void install(int port, List<String> server, BooleanSupplier agreed)
      throws IOException, GeneralSecurityException, InterruptedException {
    Resources.text(ExcelInstaller.class, "install.txt")
        .formatted(folder.path())
        .lines()
        .forEach(host::print);
    if (!agreed.getAsBoolean()) {
      throw new UserError("Nothing was changed.", "Answer y to set Mort up, or add --yes.");
    }
    // One that is running may be another version's, or on another port.
    stop();
    ServerCredentials credentials = ServerCredentials.in(folder.path());
    if (!desktop.isTrusted()) {
      desktop.distrust();
      desktop.trust();
    }
    credentials.keep(ServerFolder.MANIFEST, Server.manifest(credentials, port));
    desktop.register();
    folder.writeArguments(server);
    Files.deleteIfExists(folder.log());
    desktop.start();
    host.print("Mort is serving at " + awaitServer() + ".");
    host.print("Restart Excel, and choose Home > Add-ins > Mort. Keep Mort's folder where it is.");
  }

  private String awaitServer() throws IOException, InterruptedException {
    long end = System.nanoTime() + PATIENCE.toNanos();
    while (System.nanoTime() - end < 0) {
      Optional<String> origin = folder.origin();
      if (origin.isPresent()) {
        return origin.get();
      }
      String said =
          Files.exists(folder.log())
              ? new String(Files.readAllBytes(folder.log()), StandardCharsets.UTF_8)
              : "";
      List<String> fault = said.lines().dropWhile(line -> !line.startsWith("error: ")).toList();
      if (fault.size() > 1 && said.endsWith("\n")) {
        throw new UserError(
            fault.get(0).replaceFirst("error: ", ""), fault.get(1).replaceFirst("hint: ", ""));
      }
      pause();
    }
    throw new UserError(
        "Mort's server did not start.", "The file " + folder.log() + " may say why.");
  }

  private void stop() throws IOException, InterruptedException {
    long end = System.nanoTime() + PATIENCE.toNanos();
    while (folder.isLocked()) {
      if (System.nanoTime() - end > 0) {
        throw new UserError("Mort's server did not stop.", "Log out and in, and try again.");
      }
      Files.deleteIfExists(folder.address());
      pause();
    }
  }

  private void pause() throws InterruptedException {
    host.checkCancelled();
    Thread.sleep(Setup.PAUSE_MILLIS);
  }

  /** Prints a line for each part, and gives whether all are in place. */
  boolean status() throws IOException, GeneralSecurityException {
    boolean trusted = Files.exists(folder.certificate()) && desktop.isTrusted();
    boolean registered = desktop.isRegistered();
    boolean atLogin = Files.exists(folder.arguments()) && desktop.startsAtLogin();
    Optional<String> origin = folder.origin();
    host.print("The certificate is " + (trusted ? "" : "not ") + "trusted.");
    host.print("The add-in is " + (registered ? "" : "not ") + "registered with Excel.");
    host.print("This copy of Mort " + (atLogin ? "starts" : "does not start") + " at login.");
    host.print(origin.map(at -> "Mort is serving at " + at + ".").orElse("Mort is not serving."));
    return trusted && registered && atLogin && origin.isPresent();
  }

  void uninstall() throws IOException, GeneralSecurityException, InterruptedException {
    desktop.removeFromLogin();
    desktop.unregister();
    stop();
    // The key goes first, so that the certificate is of no use if the user refuses the last step.
    folder.delete();
    desktop.distrust();
    host.print("Mort is out of Excel: its server, login item, manifest and certificate are gone.");
  }
}
