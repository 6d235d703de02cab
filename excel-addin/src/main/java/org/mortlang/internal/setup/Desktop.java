package org.mortlang.internal.setup;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import org.mortlang.internal.core.UserError;

/** What an operating system has to be told of Excel's add-in, all for the present user alone. */
interface Desktop {
  /** This computer's, for the add-in's files in a folder. */
  static Desktop of(ServerFolder folder) {
    String system = System.getProperty("os.name");
    if (system.startsWith("Windows")) {
      return new WindowsDesktop(folder);
    }
    if (system.startsWith("Mac")) {
      return new MacDesktop(
          folder,
          Path.of(System.getProperty("user.home")),
          Path.of("/usr/bin/security"),
          Path.of("/bin/launchctl"));
    }
    throw new UserError(
        "Mort can be set up in Excel only on Windows or a Mac, and this is " + system + ".",
        "For LibreOffice, use `mort addin calc`.");
  }

  boolean isTrusted() throws IOException, GeneralSecurityException;

  /** Trusts the folder's certificate. */
  void trust() throws IOException, GeneralSecurityException;

  /** Forgets every certificate of Mort's, also those that were renewed since. */
  void distrust() throws IOException, GeneralSecurityException;

  boolean isRegistered() throws IOException;

  /** Tells Excel of the folder's manifest. */
  void register() throws IOException;

  void unregister() throws IOException;

  /** Whether this copy of Mort does, and not one that was moved or replaced. */
  boolean startsAtLogin() throws IOException;

  /** Starts Java with the folder's arguments, now and at each login, without a window. */
  void start() throws IOException;

  void removeFromLogin() throws IOException;
}
