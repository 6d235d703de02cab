package org.mortlang.internal.host;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;

/** The spreadsheet add-ins, which the command finds with {@link java.util.ServiceLoader}. */
public interface AddIns {
  /** The extension for LibreOffice Calc, as an .oxt file. */
  byte[] calcExtension();

  /** Installs that extension. */
  void installInCalc();

  /**
   * Serves Excel's add-in until the host cancels, unless a server has that folder already.
   *
   * @param folder where the certificate, the secret and the manifest are kept
   */
  void serveExcel(Path folder, int port, Host host);

  /**
   * Says what setting up Excel takes, and does it if the user agrees.
   *
   * @param server the arguments with which Java runs {@link #serveExcel}
   */
  void installInExcel(
      Path folder, int port, List<String> server, BooleanSupplier agreed, Host host);

  /** Says what is set up, and fails unless everything is. */
  void checkExcel(Path folder, Host host);

  /** Undoes {@link #installInExcel}, or as much as was done of it. */
  void uninstallFromExcel(Path folder, Host host);
}
