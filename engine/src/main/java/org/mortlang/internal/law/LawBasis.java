package org.mortlang.internal.law;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.FractionalAgeAssumption;
import org.mortlang.internal.basis.LexisSquare;
import org.mortlang.internal.basis.PathRates;
import org.mortlang.internal.basis.SquareStatus;
import org.mortlang.internal.basis.YearCoverage;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.PathBlock;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.core.UserError;

/** A law with its parameters set. */
public sealed class LawBasis implements Basis permits LawFit {
  /** A law has no last age; its tables and charts stop here. */
  private static final int LAST_SHOWN = 120;

  private final Law law;
  private final double[] values;
  private final Hazard hazard;

  LawBasis(Law law, double[] values) {
    this.law = law;
    this.values = values.clone();
    this.hazard = law.hazard().apply(this.values);
  }

  public Law law() {
    return law;
  }

  public Hazard hazard() {
    return hazard;
  }

  public Map<String, Double> parameters() {
    Map<String, Double> parameters = new LinkedHashMap<>();
    law.names().forEach(name -> parameters.put(name, values[law.indexOf(name)]));
    return parameters;
  }

  /** The parameters, and those of the law's other forms. */
  public Map<String, Double> fields() {
    Map<String, Double> fields = parameters();
    if (law.equals(Laws.GOMPERTZ)) {
      double beta = Math.log(values[1]);
      fields.put("alpha", values[0]);
      fields.put("beta", beta);
      // A hazard that rises too slowly has most deaths at birth.
      fields.put("mode", beta > values[0] && values[0] > 0 ? Math.log(beta / values[0]) / beta : 0);
    }
    return fields;
  }

  @Override
  public Range ages() {
    return new Range(
        0,
        Double.isInfinite(hazard.end())
            ? LAST_SHOWN
            : (int) Math.min(Limits.AGE, Math.ceil(hazard.end()) - 1));
  }

  @Override
  public @Nullable YearCoverage years() {
    return null;
  }

  @Override
  public FractionalAgeAssumption withinYear() {
    return law.withinYear();
  }

  @Override
  public SquareStatus status(int age, int year) {
    if (age < 0) {
      throw new UserError(
          "A law starts at age 0, but a rate at age " + age + " is needed.",
          "Choose a higher age.");
    }
    return age >= hazard.end() ? SquareStatus.ENDED : SquareStatus.RATED;
  }

  @Override
  public PathRates rates(PathBlock block) {
    return new PathRates() {
      @Override
      public void integratedHazard(int age, int year, double[] out) {
        Arrays.fill(out, hazard.integrated(age, 1));
      }

      @Override
      public LexisSquare exact(int age, int year, int paths) {
        return new YearOfAge(hazard, age, hazard.integrated(age, 1));
      }
    };
  }

  private record YearOfAge(Hazard curve, int age, double force) implements LexisSquare {
    @Override
    public double hazard(int path, double at) {
      return curve.at(age + at);
    }

    @Override
    public double integrated(int path, double from, double to) {
      return to - from == 1 ? force : curve.integrated(age + from, to - from);
    }
  }

  @Override
  public Basis closedAt(int age, int year, Monitor monitor) {
    throw new IllegalStateException("A law never stops short");
  }

  @Override
  public String description() {
    List<String> set =
        parameters().entrySet().stream()
            .map(entry -> entry.getKey() + " = " + Numbers.significant(entry.getValue(), 6))
            .toList();
    return law.title() + (set.isEmpty() ? "" : " (" + String.join(", ", set) + ")");
  }

  /** It is serialised as its law and its parameters. */
  protected Object writeReplace() {
    return new SerialForm(law, values);
  }

  private record SerialForm(Law law, double[] values) implements Serializable {
    private Object readResolve() {
      return new LawBasis(law, values);
    }
  }
}
