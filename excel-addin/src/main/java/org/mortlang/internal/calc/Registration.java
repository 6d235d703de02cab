package org.mortlang.internal.calc;

import com.sun.star.lang.XSingleComponentFactory;
import com.sun.star.lib.uno.helper.Factory;

/** Where LibreOffice asks for the extension's classes. */
public final class Registration {
  private Registration() {}

  public static XSingleComponentFactory __getComponentFactory(String name) {
    return name.equals(Functions.class.getName())
        ? Factory.createComponentFactory(
            Functions.class, new String[] {Functions.SERVICE, "com.sun.star.sheet.AddIn"})
        : Factory.createComponentFactory(RunCommand.class, new String[] {"org.mortlang.RunScript"});
  }
}
