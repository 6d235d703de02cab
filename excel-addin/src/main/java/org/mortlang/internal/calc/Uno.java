package org.mortlang.internal.calc;

import static java.util.Objects.requireNonNull;

import com.sun.star.beans.PropertyValue;
import com.sun.star.beans.XPropertySet;
import com.sun.star.sheet.XSpreadsheet;
import com.sun.star.table.XCellRange;
import com.sun.star.uno.UnoRuntime;
import com.sun.star.uno.XComponentContext;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.core.UserError;

/** Shorthand for LibreOffice's API. */
final class Uno {
  private Uno() {}

  /** A step that may fail in the API's own way. */
  interface Step<T> {
    T take() throws com.sun.star.uno.Exception;
  }

  static <T> T attempt(Step<T> step) {
    try {
      return step.take();
    } catch (com.sun.star.uno.Exception e) {
      throw new UserError(
          "LibreOffice refused a step (" + e + ").",
          "Check that the document and its sheets are not protected.",
          e);
    }
  }

  static <T> T as(Class<T> type, Object object) {
    return requireNonNull(UnoRuntime.queryInterface(type, object), type.getName());
  }

  static <T> T make(Class<T> type, String service, XComponentContext context) {
    return as(
        type,
        attempt(
            () ->
                context
                    .getServiceManager()
                    .createInstanceWithContext("com.sun.star." + service, context)));
  }

  static Object get(Object object, String property) {
    return attempt(() -> as(XPropertySet.class, object).getPropertyValue(property));
  }

  /** Sets properties, given as names and values in turn. */
  static void set(Object object, Object... properties) throws com.sun.star.uno.Exception {
    XPropertySet target = as(XPropertySet.class, object);
    for (int i = 0; i < properties.length; i += 2) {
      target.setPropertyValue((String) properties[i], properties[i + 1]);
    }
  }

  static PropertyValue option(String name, Object value) {
    PropertyValue option = new PropertyValue();
    option.Name = name;
    option.Value = value;
    return option;
  }

  static XCellRange cells(XSpreadsheet sheet, Area area) {
    return attempt(
        () -> sheet.getCellRangeByPosition(area.left(), area.top(), area.right(), area.bottom()));
  }
}
