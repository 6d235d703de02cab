package org.mortlang.internal.calc;

import static java.util.Objects.requireNonNull;

import com.sun.star.beans.XPropertySet;
import com.sun.star.frame.InfobarType;
import com.sun.star.lang.Locale;
import com.sun.star.lang.XLocalizable;
import com.sun.star.lang.XServiceName;
import com.sun.star.lib.uno.helper.WeakBase;
import com.sun.star.table.XCellRange;
import com.sun.star.uno.XComponentContext;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.mortlang.internal.addin.Answer;
import org.mortlang.internal.addin.Calculator;
import org.mortlang.internal.addin.CellFunction;
import org.mortlang.internal.addin.CellRange;
import org.mortlang.internal.addin.DoubtfulZero;

/** The cell functions in Calc. */
public final class Functions extends WeakBase implements XFunctions, XServiceName, XLocalizable {
  /** Documents store this name in their formulas, so it may never change. */
  public static final String SERVICE = "org.mortlang.Functions";

  /** Calc takes no message with an error, but keeps the number in a NaN, as in "Err:20001". */
  private static final int FIRST_CODE = 20_001;

  private static final int CODES = 10_000;

  private final Calculator calculator = new Calculator();
  private final Map<Integer, String> errors = new ConcurrentHashMap<>();
  private final Notices notices;
  private Locale locale = new Locale("en", "US", "");

  public Functions(XComponentContext context) {
    notices = new Notices(context);
  }

  private Object call(XPropertySet document, CellFunction function, Object... arguments) {
    Answer answer =
        calculator.calculate(function, () -> Stream.of(arguments).map(CellRange::of).toList());
    for (int i = 0; i < arguments.length; i++) {
      if (arguments[i] instanceof Double number && number == 0) {
        notices.doubt(document, new DoubtfulZero(function, i));
      }
    }
    if (!answer.warnings().isEmpty()) {
      notices.warn(document, "MORT." + function, answer.warnings());
    }
    CellRange cells = answer.cells();
    if (cells == null) {
      int code = code(requireNonNull(answer.error()));
      notices.show(
          document, InfobarType.DANGER, "MORT." + function + ", Err:" + code, answer.error());
      return Double.longBitsToDouble(Double.doubleToRawLongBits(Double.NaN) | code);
    }
    return cells.isOneCell()
        ? cell(cells.at(0, 0))
        : cells.rows().stream()
            .map(row -> row.stream().map(Functions::cell).toArray())
            .toArray(Object[][]::new);
  }

  /** Calc's truth values are the numbers 1 and 0. */
  static Object cell(Object value) {
    return value instanceof Boolean truth ? (Object) (truth ? 1.0 : 0.0) : value;
  }

  /** A message keeps its number until half of all numbers are taken. */
  private synchronized int code(String error) {
    if (errors.size() > CODES / 2) {
      errors.clear();
    }
    int offset = Math.floorMod(error.hashCode(), CODES);
    while (!errors.computeIfAbsent(FIRST_CODE + offset, code -> error).equals(error)) {
      offset = (offset + 1) % CODES;
    }
    return FIRST_CODE + offset;
  }

  @Override
  public String why(XCellRange cell) {
    int code = Uno.attempt(() -> cell.getCellByPosition(0, 0).getError());
    return code == 0
        ? ""
        : errors.getOrDefault(
            code, "This error is not Mort's, or has to be calculated again (Ctrl+Shift+F9).");
  }

  @Override
  public Object qx(XPropertySet document, Object basis, Object age, Object year) {
    return call(document, CellFunction.QX, basis, age, year);
  }

  @Override
  public Object qxt(XPropertySet document, Object basis, Object age, Object year) {
    return call(document, CellFunction.QXT, basis, age, year);
  }

  @Override
  public Object survival(XPropertySet document, Object basis, Object age, Object t, Object year) {
    return call(document, CellFunction.SURVIVAL, basis, age, t, year);
  }

  @Override
  public Object expectancy(XPropertySet document, Object basis, Object age, Object year) {
    return call(document, CellFunction.EXPECTANCY, basis, age, year);
  }

  @Override
  public Object lifetable(XPropertySet document, Object basis, Object year) {
    return call(document, CellFunction.LIFETABLE, basis, year);
  }

  @Override
  public Object annuity(
      XPropertySet document, Object basis, Object age, Object interest, Object options) {
    return call(document, CellFunction.ANNUITY, basis, age, interest, options);
  }

  @Override
  public Object insurance(
      XPropertySet document, Object basis, Object age, Object interest, Object options) {
    return call(document, CellFunction.INSURANCE, basis, age, interest, options);
  }

  @Override
  public Object premium(
      XPropertySet document, Object basis, Object age, Object interest, Object options) {
    return call(document, CellFunction.PREMIUM, basis, age, interest, options);
  }

  @Override
  public Object fit(XPropertySet document, Object model, Object data, Object options) {
    return call(document, CellFunction.FIT, model, data, options);
  }

  @Override
  public Object forecast(
      XPropertySet document, Object model, Object data, Object years, Object options) {
    return call(document, CellFunction.FORECAST, model, data, years, options);
  }

  @Override
  public Object eval(XPropertySet document, Object code, Object[] pairs) {
    return call(
        document, CellFunction.EVAL, Stream.concat(Stream.of(code), Stream.of(pairs)).toArray());
  }

  @Override
  public String getServiceName() {
    return SERVICE;
  }

  @Override
  public void setLocale(Locale other) {
    locale = other;
  }

  @Override
  public Locale getLocale() {
    return locale;
  }
}
