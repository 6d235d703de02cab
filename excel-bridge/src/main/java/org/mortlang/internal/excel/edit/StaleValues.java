package org.mortlang.internal.excel.edit;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.stream.XMLStreamException;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.cells.Xml;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.excel.formula.Precedents;
import org.mortlang.internal.excel.formula.SheetRange;

/**
 * Finds the stored results that depend on changed cells. Excel could be told to calculate
 * everything anew, but LibreOffice and other readers would still show the old results.
 *
 * <p>A first pass keeps nothing, and is all that most writes need. If it finds any, a second holds
 * the formulas that could depend on those, and follows the chains through them.
 */
final class StaleValues {
  /** The functions that can make something else of the error of a sheet that is not there. */
  private static final Pattern CATCHES_ERRORS =
      Pattern.compile("\\b(IFERROR|IS[A-Z]+|COUNTA?|AGGREGATE|TYPE)\\(");

  private final OpenWorkbook book;
  private final Monitor monitor;
  private final Precedents precedents;
  private final List<ScanState> sheets = new ArrayList<>();
  private boolean oldSheetChanged;
  private boolean sheetAdded;

  /** What is known of a sheet so far. */
  private static final class ScanState {
    final CellSet changed = new CellSet();

    /** The cells whose formulas go, or are Mort's and up to date. */
    final CellSet vacated = new CellSet();

    final CellSet stale = new CellSet();

    /** The sheets that its other formulas read, counted from 1; 0 if that cannot be told. */
    final BitSet reads = new BitSet();

    boolean losesResults;
  }

  private StaleValues(OpenWorkbook book, Monitor monitor) throws IOException, XMLStreamException {
    this.book = book;
    this.monitor = monitor;
    this.precedents = new Precedents(book.sheetNames(), book.names.definitions(), book.tables());
    book.tabs().forEach(tab -> sheets.add(new ScanState()));
  }

  /**
   * The stale cells of each sheet that has any.
   *
   * @param about the write that only a formula that names its sheet is taken to depend on
   */
  static Map<OpenWorkbook.Tab, CellSet> find(
      OpenWorkbook book,
      List<OpenWorkbook.Tab> oldTabs,
      List<SheetWrite> writes,
      SheetWrite about,
      Monitor monitor)
      throws IOException, XMLStreamException {
    StaleValues values = new StaleValues(book, monitor);
    for (SheetWrite write : writes) {
      ScanState sheet = values.sheets.get(book.position(write.tab));
      sheet.changed.addAll(write.changed);
      sheet.vacated.addAll(write.vacated);
      if (!write.equals(about)) {
        values.sheetAdded |= !oldTabs.contains(write.tab);
        values.oldSheetChanged |= oldTabs.contains(write.tab) && !write.changed.isEmpty();
      }
    }
    for (OpenWorkbook.Tab tab : oldTabs) {
      if (tab.hasCells() && FormulaScan.mayHaveFormulas(book.parts.text(tab.part()))) {
        values.markDirectly(book.position(tab));
      }
    }
    values.followChains();
    PivotSources.warnIfChanged(book, values.precedents, values::hasChanged, monitor);
    Map<OpenWorkbook.Tab, CellSet> stale = new LinkedHashMap<>();
    for (int i = 0; i < values.sheets.size(); i++) {
      if (values.sheets.get(i).losesResults) {
        stale.put(book.tabs().get(i), values.sheets.get(i).stale);
      }
    }
    return stale;
  }

  /** Goes through the formulas that stay, and are not yet known to be stale. */
  private void scan(int position, Consumer<FormulaScan.Found> action)
      throws IOException, XMLStreamException {
    ScanState sheet = sheets.get(position);
    new FormulaScan(
            precedents,
            position,
            formula -> {
              Area cells = formula.cells();
              if (!sheet.vacated.contains(cells.top(), cells.left())
                  && !sheet.stale.contains(cells.top(), cells.left())) {
                action.accept(formula);
              }
            })
        .read(Xml.of(book.parts.text(book.tabs().get(position).part())), monitor);
  }

  private void markDirectly(int position) throws IOException, XMLStreamException {
    scan(
        position,
        formula -> {
          List<SheetRange> reads = formula.reads();
          if (readsAChange(formula, reads)) {
            mark(SheetRange.of(position, formula.cells()), formula.stored());
          } else {
            reads.forEach(range -> sheets.get(position).reads.set(range.sheet() + 1));
          }
        });
  }

  private boolean readsAChange(FormulaScan.Found formula, List<SheetRange> reads) {
    for (SheetRange range : reads) {
      if (range.sheet() >= 0 ? hasChanged(range) : mayReach(formula)) {
        return true;
      }
    }
    return false;
  }

  private boolean hasChanged(SheetRange range) {
    return range.sheet() >= 0 && sheets.get(range.sheet()).changed.meets(range);
  }

  /** A formula that can read anything cannot have read a new sheet without meeting an error. */
  private boolean mayReach(FormulaScan.Found formula) {
    return oldSheetChanged
        || (sheetAdded && (formula.failed() || CATCHES_ERRORS.matcher(formula.text()).find()));
  }

  private void mark(SheetRange range, boolean stored) {
    ScanState sheet = sheets.get(range.sheet());
    Area cells = new Area("", range.top(), range.left(), range.bottom(), range.right());
    sheet.changed.add(cells);
    sheet.stale.add(cells);
    sheet.losesResults |= stored;
    oldSheetChanged = true;
  }

  /** The sheets, counted from 1, that have stale cells or could get some. */
  private BitSet affected() {
    BitSet affected = new BitSet();
    for (int known = -1; known < affected.cardinality(); ) {
      known = affected.cardinality();
      for (int i = 0; i < sheets.size(); i++) {
        if (!sheets.get(i).stale.isEmpty() || sheets.get(i).reads.intersects(affected)) {
          affected.set(0);
          affected.set(i + 1);
        }
      }
    }
    return affected;
  }

  private void followChains() throws IOException, XMLStreamException {
    BitSet affected = affected();
    Dependents dependents = new Dependents();
    List<SheetRange> formulas = new ArrayList<>();
    BitSet stored = new BitSet();
    BitSet found = new BitSet();
    for (int i = 0; i < sheets.size(); i++) {
      int position = i;
      if (sheets.get(i).reads.intersects(affected)) {
        scan(
            position,
            formula -> {
              List<SheetRange> reads = formula.reads();
              int number = formulas.size();
              reads.removeIf(range -> !affected.get(range.sheet() + 1));
              if (reads.isEmpty()) {
                return;
              }
              formulas.add(SheetRange.of(position, formula.cells()));
              stored.set(number, formula.stored());
              if (readsAChange(formula, reads)) {
                found.set(number);
                mark(formulas.get(number), formula.stored());
              } else {
                reads.forEach(range -> dependents.add(number, range));
              }
            });
      }
    }
    Deque<Integer> open = found.stream().boxed().collect(Collectors.toCollection(ArrayDeque::new));
    while (!open.isEmpty()) {
      monitor.checkCancelled();
      dependents.take(
          formulas.get(open.remove()),
          number -> {
            if (!found.get(number)) {
              found.set(number);
              mark(formulas.get(number), stored.get(number));
              open.add(number);
            }
          });
    }
  }
}
