package org.mortlang.internal.excel.edit;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import javax.xml.stream.XMLStreamException;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.cells.Xml;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.excel.formula.Input;
import org.mortlang.internal.excel.formula.Precedents;
import org.mortlang.internal.excel.formula.SheetRange;

/** Streams the formulas of a sheet, with the cells that each reads and fills. */
final class FormulaScan {
  private static final int CELL_DEPTH = 4;

  private final Precedents precedents;
  private final int sheet;
  private final Consumer<Found> listener;
  private final Map<String, Found> firsts = new HashMap<>();

  /** Cells that share a formula whose text comes later. */
  private final Map<String, List<Found>> waiting = new HashMap<>();

  /**
   * A formula.
   *
   * @param cells its own, or all those of an array or a What-If table
   * @param stored whether it has a result, and `failed` whether that is an error
   */
  record Found(Area cells, String text, List<Input> inputs, boolean stored, boolean failed) {
    List<SheetRange> reads() {
      return Input.ranges(inputs, cells.top(), cells.left());
    }

    Found sharing(Found first) {
      return new Found(cells, first.text, first.inputs, stored, failed);
    }
  }

  FormulaScan(Precedents precedents, int sheet, Consumer<Found> listener) {
    this.precedents = precedents;
    this.sheet = sheet;
    this.listener = listener;
  }

  /** Looking for the tag is several times as fast as parsing, and most large sheets have none. */
  static boolean mayHaveFormulas(Reader sheet) throws IOException {
    char[] buffer = new char[1 << 14];
    char last = ' ';
    boolean begun = false;
    for (int count; (count = sheet.read(buffer)) > 0; ) {
      for (int i = 0; i < count; i++) {
        char c = buffer[i];
        if (begun && (c == '>' || c == '/' || c <= ' ')) {
          return true;
        }
        begun = c == 'f' && (last == '<' || last == ':');
        last = c;
      }
    }
    return false;
  }

  void read(Xml xml, Monitor monitor) throws XMLStreamException {
    int row = -1;
    int column = -1;
    while (xml.nextWithin(0)) {
      if (xml.depth() == CELL_DEPTH - 1 && xml.name().equals("row")) {
        monitor.checkCancelled();
        String number = xml.attribute("r", "");
        row = number.isEmpty() ? row + 1 : Integer.parseInt(number) - 1;
        column = -1;
      } else if (xml.depth() == CELL_DEPTH && xml.name().equals("c")) {
        String address = xml.attribute("r", "");
        column = address.isEmpty() ? column + 1 : Area.column(address);
        if (row < 0 || row >= Area.ROWS || column < 0 || column >= Area.COLUMNS) {
          throw new XMLStreamException("A cell lies outside its sheet");
        }
        readCell(xml, row, column);
      }
    }
  }

  private void readCell(Xml xml, int row, int column) throws XMLStreamException {
    String valueType = xml.attribute("t", "");
    if (!xml.nextWithin(CELL_DEPTH) || !xml.name().equals("f")) {
      return;
    }
    String type = xml.attribute("t", "");
    String group = type.equals("shared") ? xml.attribute("si", "") : "";
    Area block = group.isEmpty() && !type.isEmpty() ? Area.parse(xml.attribute("ref", "")) : null;
    Area cells = block == null ? new Area("", row, column, row, column) : block;
    String text = xml.text();
    boolean stored = xml.nextWithin(CELL_DEPTH) && (!xml.text().isEmpty() || !valueType.isEmpty());
    List<Input> inputs = text.isEmpty() ? List.of() : precedents.of(text, sheet, row, column);
    if (type.equals("dataTable")) {
      // Its formulas and its values stand in the row above it and the column before it.
      int top = Math.max(0, cells.top() - 1);
      int left = Math.max(0, cells.left() - 1);
      inputs =
          List.of(new Input.Fixed(new SheetRange(sheet, top, left, cells.bottom(), cells.right())));
    }
    report(new Found(cells, text, inputs, stored, valueType.equals("e")), group);
  }

  private void report(Found formula, String group) {
    if (group.isEmpty()) {
      listener.accept(formula);
    } else if (!formula.text.isEmpty()) {
      firsts.putIfAbsent(group, formula);
      listener.accept(formula);
      Objects.requireNonNullElse(waiting.remove(group), List.<Found>of())
          .forEach(other -> listener.accept(other.sharing(formula)));
    } else if (firsts.get(group) == null) {
      waiting.computeIfAbsent(group, key -> new ArrayList<>()).add(formula);
    } else {
      listener.accept(formula.sharing(firsts.get(group)));
    }
  }
}
