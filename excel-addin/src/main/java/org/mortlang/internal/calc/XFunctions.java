package org.mortlang.internal.calc;

import com.sun.star.beans.XPropertySet;
import com.sun.star.table.XCellRange;
import com.sun.star.uno.XInterface;

/** The cell functions as Calc calls them, which needs a method for each. */
public interface XFunctions extends XInterface {
  Object qx(XPropertySet document, Object basis, Object age, Object year);

  Object qxt(XPropertySet document, Object basis, Object age, Object year);

  Object survival(XPropertySet document, Object basis, Object age, Object t, Object year);

  Object expectancy(XPropertySet document, Object basis, Object age, Object year);

  Object lifetable(XPropertySet document, Object basis, Object year);

  Object annuity(XPropertySet document, Object basis, Object age, Object interest, Object options);

  Object insurance(
      XPropertySet document, Object basis, Object age, Object interest, Object options);

  Object premium(XPropertySet document, Object basis, Object age, Object interest, Object options);

  Object fit(XPropertySet document, Object model, Object data, Object options);

  Object forecast(XPropertySet document, Object model, Object data, Object years, Object options);

  Object eval(XPropertySet document, Object code, Object[] pairs);

  String why(XCellRange cell);
}
