package org.mortlang.internal.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.util.MathArrays;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.fitting.FactorDesign;
import org.mortlang.internal.law.AgesAtDeath;

/** Prepares member records for a fit by their exact likelihood. */
public final class RecordFits {
  private RecordFits() {}

  /** The records by their exact ages, with all their years together. */
  public static AgesAtDeath forLaw(Spells spells, List<String> factors, Monitor monitor) {
    double[] entry = spells.ages(spells.entry());
    double[] exit = spells.ages(spells.exit());
    return new AgesAtDeath(
        entry,
        exit,
        spells.died(),
        spells.born() != null && spells.born().dated()
            ? MathArrays.ebeSubtract(spells.exit(), spells.entry())
            : null,
        design(spells, factors, monitor),
        monitor);
  }

  static FactorDesign design(Spells spells, List<String> names, Monitor monitor) {
    Map<String, ListValue> factors = new LinkedHashMap<>();
    names.forEach(name -> factors.put(name, spells.factor(name, "factors", List.of())));
    return FactorDesign.of(factors, spells.died(), spells.source().rows(), monitor);
  }
}
