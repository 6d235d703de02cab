package org.mortlang.internal.kind;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;
import org.mortlang.internal.basis.GroupedBasis;
import org.mortlang.internal.basis.LifeColumn;
import org.mortlang.internal.basis.RateTable;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Numeric;
import org.mortlang.internal.report.BasisReports;
import org.mortlang.internal.report.Page;

/** Data or rates in age groups. Its fields have one number for each group. */
final class GroupedKind extends BasisKind<GroupedBasis> {
  GroupedKind() {
    super("basis", GroupedBasis.class);
  }

  @Override
  Page page(String name, GroupedBasis grouped, Monitor monitor) {
    return BasisReports.grouped(name, grouped);
  }

  @Override
  Map<String, Supplier<Object>> fields(GroupedBasis grouped) {
    Map<String, Supplier<Object>> fields = Kinds.fields(grouped.data());
    fields.replaceAll(
        (name, field) ->
            name.equals("years") ? field : () -> grouped.atStarts((Numeric) field.get()));
    fields.put("ages", () -> Column.of(Arrays.stream(grouped.starts()).asDoubleStream().toArray()));
    if (grouped.data() instanceof RateTable table) {
      // The formulas that give one column from another hold only for single ages.
      Map.of("lives", LifeColumn.LIVES, "deaths", LifeColumn.DEATHS, "rates", LifeColumn.M)
          .forEach(
              (name, column) -> {
                if (!table.columns().contains(column)) {
                  fields.remove(name);
                }
              });
    }
    return fields;
  }
}
