package org.mortlang.internal.setup;

import java.nio.file.Path;
import org.mortlang.internal.core.Resources;
import org.mortlang.internal.host.AddIns;
import org.mortlang.internal.host.Host;
import org.mortlang.internal.office.Server;
import org.mortlang.internal.office.ServerCredentials;

/** Both add-ins, as the command sees them. */
public final class Setup implements AddIns {
  private static final int PAUSE_MILLIS = 100;

  @Override
  public byte[] calcExtension() {
    return Extension.pack();
  }

  @Override
  public void installInCalc() {
    Installer.install(Extension.pack());
  }

  @Override
  public void serveExcel(Path folder, int port, Host host) {
    ServerCredentials identity = ServerCredentials.in(folder);
    try (Server server = new Server(identity, port)) {
      Path manifest = identity.keep("manifest.xml", server.manifest());
      Resources.text(Setup.class, "excel.txt")
          .replace("{manifest}", manifest.toString())
          .replace("{certificate}", identity.certificate().toString())
          .replace("{address}", server.origin())
          .lines()
          .forEach(host::print);
      while (!host.isCancelled()) {
        Thread.sleep(PAUSE_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
