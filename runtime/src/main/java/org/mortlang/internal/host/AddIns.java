package org.mortlang.internal.host;

import java.nio.file.Path;

/** The spreadsheet add-ins, which the command finds with {@link java.util.ServiceLoader}. */
public interface AddIns {
  /** The extension for LibreOffice Calc, as an .oxt file. */
  byte[] calcExtension();

  /** Installs that extension. */
  void installInCalc();

  /**
   * Serves Excel's add-in until the host cancels, and tells the host how to load it.
   *
   * @param folder where the certificate, the secret and the manifest are kept
   */
  void serveExcel(Path folder, int port, Host host);
}
