package org.mortlang.internal.calc;

import com.sun.star.awt.XRequestCallback;
import com.sun.star.beans.StringPair;
import com.sun.star.frame.InfobarType;
import com.sun.star.frame.XInfobarProvider;
import com.sun.star.frame.XModel;
import com.sun.star.uno.UnoRuntime;
import com.sun.star.uno.XComponentContext;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Messages in the bar above a document's cells. */
final class Notices {
  private static final int MOST_WARNINGS = 3;

  private final XRequestCallback later;

  /** The latest that has not been shown yet, for each kind of bar. */
  private final Map<Integer, Runnable> waiting = new ConcurrentHashMap<>();

  private final Set<String> warnings = new LinkedHashSet<>();

  Notices(XComponentContext context) {
    later = Uno.make(XRequestCallback.class, "awt.AsyncCallback", context);
  }

  /** The warnings of one recalculation share a bar. */
  synchronized void warn(Object document, String title, List<String> more) {
    if (!waiting.containsKey(InfobarType.WARNING)) {
      warnings.clear();
    }
    warnings.addAll(more);
    show(
        document,
        InfobarType.WARNING,
        title,
        warnings.stream().limit(MOST_WARNINGS).collect(Collectors.joining(" "))
            + (warnings.size() > MOST_WARNINGS
                ? " There are " + (warnings.size() - MOST_WARNINGS) + " more warnings."
                : ""));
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
    XModel model = UnoRuntime.queryInterface(XModel.class, document);
    XInfobarProvider bars =
        model == null
            ? null
            : UnoRuntime.queryInterface(XInfobarProvider.class, model.getCurrentController());
    if (bars == null) {
      return;
    }
    String id = "mort" + type;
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
