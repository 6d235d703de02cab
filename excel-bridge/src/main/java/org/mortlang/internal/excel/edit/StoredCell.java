package org.mortlang.internal.excel.edit;

import java.io.IOException;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.excel.ooxml.CellText;
import org.mortlang.internal.excel.ooxml.Element;

/** A cell as the file has it. */
record StoredCell(int row, int column, Element element) {
  private static final Set<String> TYPES = Set.of("", "n", "s", "str", "inlineStr", "b", "e", "d");

  /** A formula as a cell's content. */
  record Formula(String text) {}

  boolean isSound() {
    return column >= 0 && column < Area.COLUMNS && TYPES.contains(element.get("t"));
  }

  int style() {
    return element.number("s", 0);
  }

  @Nullable Element formula() {
    return element.child("f");
  }

  /** A Double, a String or a Boolean, or null if nothing is stored. */
  @Nullable Object value(OpenWorkbook book) throws IOException, XMLStreamException {
    Element inline = element.child("is");
    String stored = inline != null ? CellText.of(inline) : element.childOrEmpty("v").text();
    if (stored.isEmpty()) {
      return null;
    }
    Object value =
        switch (element.get("t")) {
          case "", "n" -> number(stored);
          case "s" -> book.sharedString(Integer.parseInt(stored.strip()));
          case "b" -> stored.matches("1|true");
          case "str" -> CellText.unescaped(stored);
          default -> stored;
        };
    return value.equals("") ? null : value;
  }

  private static Object number(String stored) {
    try {
      return Double.valueOf(stored);
    } catch (NumberFormatException e) {
      return stored;
    }
  }
}
