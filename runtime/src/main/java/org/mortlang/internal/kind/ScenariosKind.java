package org.mortlang.internal.kind;

import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.report.BasisReports;
import org.mortlang.internal.report.Page;

/** A basis with other rates on each simulated path. */
final class ScenariosKind extends BasisKind<Basis> {
  ScenariosKind() {
    super("scenarios", Basis.class);
  }

  @Override
  public boolean holds(Object value) {
    return value instanceof Basis basis && basis.paths() > 0;
  }

  @Override
  Page page(String name, Basis scenarios, Monitor monitor) {
    return BasisReports.scenarios(name, scenarios, monitor);
  }

  /** Only a sentence, because the page would have to draw every path. */
  @Override
  void print(Basis scenarios, Printer printer, Monitor monitor) {
    printer.line(
        Words.capitalised(scenarios.description()) + ", at ages " + scenarios.ages() + ".");
  }
}
