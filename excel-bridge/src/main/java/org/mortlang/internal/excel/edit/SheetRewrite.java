package org.mortlang.internal.excel.edit;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Objects;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.excel.ooxml.Element;

/** Streams a sheet from the old file to the new, and changes its cells on the way. */
final class SheetRewrite {
  private static final int CHARACTERS_AT_ONCE = 1 << 15;

  private final OpenWorkbook book;
  private final OpenWorkbook.Tab tab;
  private final CellSet stale;
  private final Monitor monitor;
  private final StringBuilder xml = new StringBuilder();

  /** What else happens to each row; null on a sheet where results are only dropped. */
  private final @Nullable RowEditor editor;

  SheetRewrite(
      OpenWorkbook book,
      OpenWorkbook.Tab tab,
      CellSet stale,
      @Nullable RowEditor editor,
      Monitor monitor) {
    this.book = book;
    this.tab = tab;
    this.stale = stale;
    this.editor = editor;
    this.monitor = monitor;
  }

  void write(Writer out) throws IOException, XMLStreamException {
    SheetStream sheet = new SheetStream(book, tab, monitor);
    Element frame = editor == null ? sheet.frame() : editor.frame();
    Element rows = Objects.requireNonNull(frame.child("sheetData"));
    int split = frame.children().indexOf(rows);
    xml.setLength(0);
    frame.writeStart(xml);
    frame.children().subList(0, split).forEach(child -> child.write(xml));
    rows.writeStart(xml);
    int next = 0;
    for (SheetStream.Row row; (row = sheet.next()) != null; next = row.index() + 1) {
      addRows(rows, next, row.index(), out);
      row.cells().forEach(this::dropIfStale);
      write(row, out);
    }
    addRows(rows, next, Area.ROWS, out);
    rows.writeEnd(xml);
    frame.children().stream().skip(split + 1L).forEach(child -> child.write(xml));
    frame.writeEnd(xml);
    out.append(xml);
  }

  /** The new rows in a gap between the old. */
  private void addRows(Element rows, int from, int to, Writer out) throws IOException {
    for (int row = editor == null ? to : editor.nextRow(from);
        editor != null && row < to;
        row = editor.nextRow(row + 1)) {
      monitor.checkCancelled();
      write(new SheetStream.Row(row, rows.create("row").set("r", row + 1), List.of()), out);
    }
  }

  private void dropIfStale(StoredCell cell) {
    if (stale.contains(cell.row(), cell.column())) {
      cell.element().unset("t").unset("vm").removeIf(child -> !child.name().equals("f"));
    }
  }

  private void write(SheetStream.Row row, Writer out) throws IOException {
    if (editor != null) {
      editor.write(row, xml);
    } else {
      row.element().writeStart(xml);
      row.cells().forEach(cell -> cell.element().write(xml));
      row.element().children().forEach(other -> other.write(xml));
      row.element().writeEnd(xml);
    }
    if (xml.length() > CHARACTERS_AT_ONCE) {
      out.append(xml);
      xml.setLength(0);
    }
  }
}
