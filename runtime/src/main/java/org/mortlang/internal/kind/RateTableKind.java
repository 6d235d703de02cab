package org.mortlang.internal.kind;

import java.util.Map;
import java.util.function.Supplier;
import org.mortlang.internal.basis.RateTable;

/** A table of rates by single age. */
final class RateTableKind extends BasisKind<RateTable> {
  RateTableKind() {
    super("basis", RateTable.class);
  }

  @Override
  Map<String, Supplier<Object>> fields(RateTable table) {
    Map<String, Supplier<Object>> fields = super.fields(table);
    fields.put("lives", () -> table.frame().shape("lx", table.lives()));
    fields.put("deaths", () -> table.frame().shape("dx", table.deaths()));
    fields.put("rates", () -> table.frame().shape("mx", table.centralRates()));
    return fields;
  }
}
