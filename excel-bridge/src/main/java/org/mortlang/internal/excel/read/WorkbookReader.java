package org.mortlang.internal.excel.read;

import java.io.IOException;
import java.util.function.Predicate;
import javax.xml.stream.XMLStreamException;
import org.mortlang.internal.cells.Book;
import org.mortlang.internal.cells.WorkbookFormat;
import org.mortlang.internal.cells.Xml;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.excel.ooxml.Archive;
import org.mortlang.internal.excel.ooxml.Workbooks;

/**
 * Chooses a workbook's reader by its content. A formula gives its stored value, or is calculated.
 */
public final class WorkbookReader implements WorkbookFormat {
  @Override
  public Book read(String file, byte[] content, Predicate<String> wanted) {
    try {
      return content[0] == 'P' ? readZipped(file, content, wanted) : PoiReader.read(file, content);
    } catch (UserError e) {
      throw e;
    } catch (Xml.Entities entities) {
      throw entities.error(file);
    } catch (IOException | XMLStreamException | RuntimeException e) {
      throw Workbooks.damaged(file);
    }
  }

  private static Book readZipped(String file, byte[] content, Predicate<String> wanted)
      throws IOException, XMLStreamException {
    try (Archive archive = new Archive(file, content)) {
      if (archive.has("content.xml")) {
        Xml manifest =
            archive.has("META-INF/manifest.xml") ? archive.xml("META-INF/manifest.xml") : null;
        while (manifest != null && manifest.nextWithin(0)) {
          if (manifest.name().equals("encryption-data")) {
            throw Workbooks.locked(file);
          }
        }
        return new OdsReader(file).read(archive.xml("content.xml"), wanted);
      }
      if (archive.has("encrypted-package")) {
        throw Workbooks.locked(file);
      }
      OoxmlReader reader = new OoxmlReader(file, archive);
      Book book = reader.read(wanted);
      if (reader.metUncalculated()) {
        Recalculation.fillIn(file, content, book);
      }
      return book;
    }
  }
}
