package org.mortlang.internal.law;

import java.io.Serializable;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mortlang.internal.basis.FractionalAgeAssumption;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;

/**
 * A family of hazards.
 *
 * @param name as a script writes it
 * @param title as a sentence names it
 * @param starts parameters to start a fit from, read off the data
 */
public record Law(
    String name,
    String title,
    String formula,
    List<LawParameter> terms,
    FractionalAgeAssumption withinYear,
    Function<double[], Hazard> hazard,
    Function<CrudeRates, List<double[]>> starts)
    implements Serializable {

  /** A law that a script defines, by a function of its parameters and then of age. */
  public static Law own(
      String name, List<String> parameters, Function<double[], DoubleUnaryOperator> hazard) {
    return new Law(
        "law(" + name + ")",
        "the law " + name,
        "μ = "
            + name
            + Stream.concat(Stream.of("x"), parameters.stream())
                .collect(Collectors.joining(", ", "(", ")")),
        parameters.stream().map(LawParameter::free).toList(),
        FractionalAgeAssumption.EXACT,
        values -> new SampledHazard(hazard.apply(values)),
        observed -> List.of());
  }

  public List<String> names() {
    return terms.stream().map(LawParameter::name).toList();
  }

  /** The position of a parameter. */
  public int indexOf(String parameter) {
    int index = names().indexOf(parameter);
    if (index < 0) {
      throw new UserError(
          "There is no parameter `%s` in %s.".formatted(parameter, title),
          Words.suggest(
              parameter,
              names(),
              terms.isEmpty() ? "It has none." : "It has " + Words.list(names(), "and") + "."));
    }
    return index;
  }

  public LawBasis with(double... values) {
    for (int i = 0; i < values.length; i++) {
      terms.get(i).checked(values[i]);
    }
    return new LawBasis(this, values);
  }

  /**
   * A built-in law is serialised by name, since every machine has it. One that a script defines
   * cannot be serialised.
   */
  private Object writeReplace() {
    return Laws.ALL.contains(this) ? new Named(name) : this;
  }

  private record Named(String name) implements Serializable {
    private Object readResolve() {
      return Laws.ALL.stream().filter(law -> law.name.equals(name)).findFirst().orElseThrow();
    }
  }
}
