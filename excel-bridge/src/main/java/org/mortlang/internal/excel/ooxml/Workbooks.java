package org.mortlang.internal.excel.ooxml;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.mortlang.internal.core.UserError;

/** Opens workbooks, and says in plain words why one cannot be opened. */
public final class Workbooks {
  private Workbooks() {}

  public static Workbook open(String file, byte[] content) {
    try {
      return WorkbookFactory.create(new ByteArrayInputStream(content));
    } catch (EncryptedDocumentException e) {
      throw locked(file);
    } catch (IOException | RuntimeException e) {
      throw damaged(file);
    }
  }

  public static UserError locked(String file) {
    return new UserError(
        file + " is protected by a password.", "Save a copy without the password.");
  }

  public static UserError readOnly(String file, String kind) {
    return new UserError(
        "%s is in the format %s, which Mort reads but cannot write to, so it was left as it is."
            .formatted(file, kind),
        "Save it as an ordinary Excel workbook, or write to another name.");
  }

  public static UserError damaged(String file) {
    return new UserError(
        file + " is damaged, or is a kind of workbook or archive that Mort cannot open.",
        "Unpack it if it is a zip; else open it in your spreadsheet program, and save it as an"
            + " ordinary Excel workbook (.xlsx).");
  }
}
