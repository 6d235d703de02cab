package org.mortlang.internal.kind;

import java.util.Map;
import java.util.function.Supplier;
import org.mortlang.internal.law.LawBasis;

/** A law with values for its parameters, which are its fields. */
final class LawKind extends BasisKind<LawBasis> {
  LawKind() {
    super("basis", LawBasis.class);
  }

  @Override
  Map<String, Supplier<Object>> fields(LawBasis law) {
    Map<String, Supplier<Object>> fields = super.fields(law);
    addParameters(law, fields);
    return fields;
  }

  static void addParameters(LawBasis law, Map<String, Supplier<Object>> fields) {
    law.fields().forEach((name, value) -> fields.put(name, () -> value));
  }
}
