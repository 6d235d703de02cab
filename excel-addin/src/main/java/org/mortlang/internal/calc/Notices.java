package org.mortlang.internal.calc;

import com.sun.star.awt.XRequestCallback;
import com.sun.star.beans.StringPair;
import com.sun.star.frame.InfobarType;
import com.sun.star.frame.XInfobarProvider;
import com.sun.star.frame.XModel;
import com.sun.star.sheet.XSpreadsheetDocument;
import com.sun.star.uno.UnoRuntime;
import com.sun.star.uno.XComponentContext;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.mortlang.internal.addin.DoubtfulZero;

/** Messages in the bar above a document's cells. */
final class Notices {
  private static final int MOST_WARNINGS = 3;

  /** The name of a bar of its own, which other warnings do not replace. */
  static final String EMPTY_CELLS = "mortEmptyCells";

  private final XRequestCallback later;

  /** The latest that has not been shown yet, for each kind of bar. */
  private final Map<Integer, Runnable> waiting = new ConcurrentHashMap<>();

  private final Set<String> warnings = new LinkedHashSet<>();

  /** Those of each document that have not been looked into yet. */
  private final Map<String, Set<DoubtfulZero>> zeros = new HashMap<>();

  Notices(XComponentContext context) {
    later = Uno.make(XRequestCallback.class, "awt.AsyncCallback", context);
  }

  /** The warnings of one recalculation share a bar. */
  synchronized void warn(Object document, String title, List<String> more) {
    if (!waiting.containsKey(InfobarType.WARNING)) {
      warnings.clear();
    }
    warnings.addAll(more);
    show(document, InfobarType.WARNING, title, brief(warnings));
  }

  /** Once Calc has calculated, warns of the formulas where this 0 may be an empty cell. */
  synchronized void doubt(Object document, DoubtfulZero zero) {
    String id = UnoRuntime.generateOid(document);
    if (!zeros.containsKey(id)) {
      later.addCallback(nothing -> searchForEmptyCells(document, takeZeros(id)), 0);
    }
    zeros.computeIfAbsent(id, first -> new LinkedHashSet<>()).add(zero);
  }

  private synchronized Set<DoubtfulZero> takeZeros(String id) {
    return Objects.requireNonNull(zeros.remove(id));
  }

  private static void searchForEmptyCells(Object document, Set<DoubtfulZero> doubtful) {
    XSpreadsheetDocument sheets = UnoRuntime.queryInterface(XSpreadsheetDocument.class, document);
    if (sheets != null) {
      List<String> found = Uno.attempt(new EmptyCellSearch(sheets, doubtful)::warnings);
      if (!found.isEmpty()) {
        showNow(document, EMPTY_CELLS, InfobarType.WARNING, "Mort", brief(found));
      }
    }
  }

  private static String brief(Collection<String> all) {
    return all.stream().limit(MOST_WARNINGS).collect(Collectors.joining(" "))
        + (all.size() > MOST_WARNINGS
            ? " There are " + (all.size() - MOST_WARNINGS) + " more warnings."
            : "");
  }

  /** A bar moves the cells, which has to wait until Calc has calculated them. */
  void show(Object document, int type, String title, String message) {
    if (waiting.put(type, () -> showNow(document, type, title, message)) == null) {
      later.addCallback(
          nothing -> Optional.ofNullable(waiting.remove(type)).ifPresent(Runnable::run), 0);
    }
  }

  /** An empty message takes the bar away. */
  static void showNow(Object document, int type, String title, String message) {
    showNow(document, "mort" + type, type, title, message);
  }

  private static void showNow(Object document, String id, int type, String title, String message) {
    XModel model = UnoRuntime.queryInterface(XModel.class, document);
    XInfobarProvider bars =
        model == null
            ? null
            : UnoRuntime.queryInterface(XInfobarProvider.class, model.getCurrentController());
    if (bars == null) {
      return;
    }
    Uno.attempt(
        () -> {
          if (bars.hasInfobar(id)) {
            bars.removeInfobar(id);
          }
          if (!message.isEmpty()) {
            bars.appendInfobar(id, title, message, type, new StringPair[0], true);
          }
          return id;
        });
  }
}
