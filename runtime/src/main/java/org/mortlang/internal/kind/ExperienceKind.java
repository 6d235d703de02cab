package org.mortlang.internal.kind;

import java.util.Map;
import java.util.function.Supplier;
import org.mortlang.internal.basis.Experience;

/** Observed deaths and exposure. */
class ExperienceKind<T extends Experience> extends BasisKind<T> {
  ExperienceKind(Class<T> type) {
    super("experience", type);
  }

  @Override
  Map<String, Supplier<Object>> fields(T data) {
    Map<String, Supplier<Object>> fields = super.fields(data);
    fields.put("deaths", () -> data.frame().shape("deaths", data.deaths()));
    fields.put("exposure", () -> data.frame().shape("exposure", data.exposure()));
    fields.put("rates", () -> data.frame().shape("mx", data.centralRates()));
    return fields;
  }
}
