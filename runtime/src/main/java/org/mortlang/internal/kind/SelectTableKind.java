package org.mortlang.internal.kind;

import org.mortlang.internal.basis.SelectTable;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.report.BasisReports;
import org.mortlang.internal.report.Page;

/** Rates by age at selection and duration. */
final class SelectTableKind extends BasisKind<SelectTable> {
  SelectTableKind() {
    super("basis", SelectTable.class);
  }

  @Override
  Page page(String name, SelectTable table, Monitor monitor) {
    return BasisReports.select(name, table);
  }
}
