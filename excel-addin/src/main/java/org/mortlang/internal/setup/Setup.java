package org.mortlang.internal.setup;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.mortlang.internal.core.CancelledException;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.host.AddIns;
import org.mortlang.internal.host.Host;
import org.mortlang.internal.office.Server;
import org.mortlang.internal.office.ServerCredentials;

/** Both add-ins, as the command sees them. */
public final class Setup implements AddIns {
  static final int PAUSE_MILLIS = 250;

  private interface Step {
    void take() throws IOException, GeneralSecurityException, InterruptedException;
  }

  @Override
  public byte[] calcExtension() {
    return Extension.pack();
  }

  @Override
  public void installInCalc() {
    CalcInstaller.install(Extension.pack());
  }

  @Override
  public void serveExcel(Path path, int port, Host host) {
    attempt(() -> serveOrFind(new ServerFolder(path), port, host));
  }

  private static void serveOrFind(ServerFolder folder, int port, Host host)
      throws InterruptedException {
    try (FileChannel lock = folder.openLock()) {
      while (!ServerFolder.take(lock)) {
        // The holder may be a server that is starting, or a command that only looks.
        Thread.sleep(PAUSE_MILLIS);
        host.checkCancelled();
        Optional<String> origin = folder.origin();
        if (origin.isPresent()) {
          host.print("Mort is serving at " + origin.get() + " already.");
          return;
        }
      }
      Files.deleteIfExists(folder.address());
      serve(folder, port, host);
    } catch (IOException e) {
      throw ServerCredentials.unusable(folder.path());
    }
  }

  private static void serve(ServerFolder folder, int port, Host host) throws InterruptedException {
    ServerCredentials credentials = ServerCredentials.in(folder.path());
    try (Server server = new Server(credentials, port)) {
      credentials.keep(ServerFolder.MANIFEST, Server.manifest(credentials, server.port()));
      String origin = Server.origin(server.port());
      credentials.keep(ServerFolder.ADDRESS, origin);
      host.print(
          "The manifest is " + folder.manifest() + ". It holds a secret, so do not pass it on.");
      host.print(
          "`mort addin excel --install` loads it into Excel, and starts Mort at each login.");
      host.print("Mort is serving at " + origin + ". Ctrl-C stops it.");
      // A folder on a network may be out of reach for a while, which is not the same as deleted.
      while (!host.isCancelled() && !Files.notExists(folder.address())) {
        Thread.sleep(PAUSE_MILLIS);
      }
    }
  }

  @Override
  public void installInExcel(
      Path folder, int port, List<String> server, BooleanSupplier agreed, Host host) {
    attempt(() -> installer(folder, host).install(port, server, agreed));
  }

  @Override
  public void checkExcel(Path folder, Host host) {
    attempt(
        () -> {
          if (!installer(folder, host).status()) {
            throw new UserError(
                "Mort is not ready for Excel.",
                "Double-click \"Set up Mort\", or run `mort addin excel --install`.");
          }
        });
  }

  @Override
  public void uninstallFromExcel(Path folder, Host host) {
    attempt(() -> installer(folder, host).uninstall());
  }

  private static ExcelInstaller installer(Path path, Host host) {
    ServerFolder folder = new ServerFolder(path);
    return new ExcelInstaller(folder, Desktop.of(folder), host);
  }

  private static void attempt(Step step) {
    try {
      step.take();
    } catch (IOException e) {
      throw new UserError(
          "A file could not be read or changed: " + e.getMessage() + ".",
          ExcelInstaller.IF_FORBIDDEN);
    } catch (GeneralSecurityException e) {
      throw new UserError(
          "The trusted certificates could not be read or changed: "
              + String.valueOf(e.getMessage()).strip(),
          ExcelInstaller.IF_FORBIDDEN);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancelledException();
    }
  }
}
