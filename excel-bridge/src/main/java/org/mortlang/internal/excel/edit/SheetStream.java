package org.mortlang.internal.excel.edit;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.excel.ooxml.Element;
import org.mortlang.internal.excel.ooxml.Workbooks;

/** Reads a sheet a row at a time. All else in it is kept as a tree, its frame. */
final class SheetStream {
  /** Of a sheet's children, as far as Mort adds any. */
  static final List<String> ORDER =
      List.of(
          "sheetPr dimension sheetViews sheetFormatPr cols sheetData sheetCalcPr sheetProtection protectedRanges scenarios autoFilter sortState dataConsolidate customSheetViews mergeCells phoneticPr conditionalFormatting dataValidations hyperlinks printOptions pageMargins pageSetup headerFooter rowBreaks colBreaks customProperties cellWatches ignoredErrors smartTags drawing"
              .split(" "));

  private final String file;
  private final Monitor monitor;
  private final XMLStreamReader parser;
  private final Element frame;
  private boolean inRows;
  private int lastRow = -1;

  /** A row's element without its cells, and those cells. */
  record Row(int index, Element element, List<StoredCell> cells) {}

  SheetStream(OpenWorkbook book, OpenWorkbook.Tab tab, Monitor monitor)
      throws IOException, XMLStreamException {
    this.file = book.file;
    this.monitor = monitor;
    this.parser = Element.parser(book.parts.text(tab.part()));
    this.frame = Element.start(parser);
    readFrame();
  }

  private void readFrame() throws XMLStreamException {
    while (nextChild()) {
      Element start = Element.start(parser);
      if (start.name().equals("sheetData")) {
        if (frame.child("sheetData") != null) {
          throw Workbooks.damaged(file);
        }
        frame.add(start);
        inRows = true;
        return;
      }
      frame.add(Element.read(parser));
    }
    frame.ensure("sheetData", ORDER);
  }

  private boolean nextChild() throws XMLStreamException {
    do {
      parser.next();
    } while (!parser.isStartElement() && !parser.isEndElement());
    return parser.isStartElement();
  }

  /** Whole only after the last row. */
  Element frame() {
    return frame;
  }

  @Nullable Row next() throws XMLStreamException {
    monitor.checkCancelled();
    if (inRows && !nextChild()) {
      inRows = false;
      readFrame();
    }
    if (!inRows) {
      return null;
    }
    Element row = Element.start(parser);
    int index = row.number("r", lastRow + 2) - 1;
    if (index <= lastRow || index >= Area.ROWS || !row.name().equals("row")) {
      throw Workbooks.damaged(file);
    }
    lastRow = index;
    List<StoredCell> cells = new ArrayList<>();
    for (int column = -1; nextChild(); ) {
      Element element = Element.read(parser);
      if (!element.name().equals("c")) {
        row.add(element);
        continue;
      }
      // Without an address, a cell would move when the one before it goes.
      if (element.get("r").isEmpty()) {
        element.set("r", Sheet.letters(column + 1) + (index + 1));
      }
      StoredCell cell = new StoredCell(index, Area.column(element.get("r")), element);
      if (cell.column() <= column || !cell.isSound()) {
        throw Workbooks.damaged(file);
      }
      column = cell.column();
      cells.add(cell);
    }
    return new Row(index, row.get("r").isEmpty() ? row.set("r", index + 1) : row, cells);
  }
}
