package org.mortlang.internal.addin;

import java.nio.file.Path;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.host.Host;

/** A host that refuses every file. */
abstract class NoFiles implements Host {
  private static UserError refused(Path file) {
    return new UserError(
        "A script in a spreadsheet cannot reach the file " + file + ".",
        "Put the data on a sheet, or run the workbook with `mort run`.");
  }

  @Override
  public byte[] read(Path file) {
    throw refused(file);
  }

  @Override
  public boolean exists(Path file) {
    return false;
  }

  @Override
  public void replace(Path file, byte[] content) {
    throw refused(file);
  }
}
