package org.mortlang.internal.calc;

import com.sun.star.beans.PropertyValue;
import com.sun.star.frame.InfobarType;
import com.sun.star.frame.XDesktop;
import com.sun.star.frame.XModel;
import com.sun.star.frame.XStorable;
import com.sun.star.lib.uno.adapter.OutputStreamToXOutputStreamAdapter;
import com.sun.star.lib.uno.helper.WeakBase;
import com.sun.star.task.XJobExecutor;
import com.sun.star.task.XStatusIndicator;
import com.sun.star.task.XStatusIndicatorFactory;
import com.sun.star.uno.XComponentContext;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.addin.WorkbookRun;
import org.mortlang.internal.call.ScriptException;
import org.mortlang.internal.core.Quota;
import org.mortlang.internal.core.UserError;

/** The command "Run Mort script". */
public final class RunCommand extends WeakBase implements XJobExecutor {
  private static final int MOST_LINES = 10;

  private final XComponentContext context;

  public RunCommand(XComponentContext context) {
    this.context = context;
  }

  @Override
  public void trigger(String event) {
    XModel document =
        Uno.as(
            XModel.class, Uno.make(XDesktop.class, "frame.Desktop", context).getCurrentComponent());
    XStatusIndicator status =
        Uno.as(XStatusIndicatorFactory.class, document.getCurrentController().getFrame())
            .createStatusIndicator();
    Thread thread = Thread.currentThread();
    ClassLoader offices = thread.getContextClassLoader();
    // The workbook formats are found through this loader.
    thread.setContextClassLoader(RunCommand.class.getClassLoader());
    status.start("Running the Mort script", 100);
    try {
      WorkbookRun.Outcome outcome =
          WorkbookRun.of(
              copy(document),
              Quota.SANDBOX,
              (task, share) -> status.setValue((int) (100 * share)),
              () -> false);
      Uno.attempt(() -> new SheetWriter(document, context).apply(outcome.updates()));
      report(document, outcome.output(), outcome.warnings(), outcome.fault());
    } catch (RuntimeException e) {
      report(document, List.of(), List.of(), UserError.from(e));
    } finally {
      status.end();
      thread.setContextClassLoader(offices);
    }
  }

  private static byte[] copy(XModel document) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    PropertyValue[] options = {
      Uno.option("FilterName", "Calc MS Excel 2007 XML"),
      Uno.option("OutputStream", new OutputStreamToXOutputStreamAdapter(bytes))
    };
    return Uno.attempt(
        () -> {
          Uno.as(XStorable.class, document).storeToURL("private:stream", options);
          return bytes.toByteArray();
        });
  }

  private static void report(
      XModel document, List<String> output, List<String> warnings, @Nullable UserError fault) {
    Notices.showNow(
        document,
        InfobarType.SUCCESS,
        "Mort",
        output.isEmpty() && fault == null ? "The script has run." : brief(output));
    Notices.showNow(document, InfobarType.WARNING, "Mort", brief(warnings));
    Notices.showNow(
        document,
        InfobarType.DANGER,
        fault instanceof ScriptException located ? located.span().cell() : "Mort",
        fault == null ? "" : fault.getMessage() + " " + fault.hint());
  }

  private static String brief(List<String> lines) {
    return lines.stream().limit(MOST_LINES).collect(Collectors.joining("\n"))
        + (lines.size() > MOST_LINES ? "\nand " + (lines.size() - MOST_LINES) + " more lines" : "");
  }
}
