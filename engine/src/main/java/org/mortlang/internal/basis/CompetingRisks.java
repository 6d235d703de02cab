package org.mortlang.internal.basis;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mortlang.internal.core.PathBlock;
import org.mortlang.internal.core.Words;

/** Causes of death whose hazards add, each by its own rule within the year. */
public record CompetingRisks(List<Basis> parts) implements CombinedBasis {
  public static CompetingRisks of(Basis a, Basis b) {
    CompetingRisks sum = new CompetingRisks(List.of(a, b));
    sum.requireCompatible();
    return sum;
  }

  @Override
  public Basis from(List<Basis> others) {
    return new CompetingRisks(others);
  }

  @Override
  public FractionalAgeAssumption withinYear() {
    return parts.stream()
            .allMatch(part -> part.withinYear() == FractionalAgeAssumption.CONSTANT_FORCE)
        ? FractionalAgeAssumption.CONSTANT_FORCE
        : FractionalAgeAssumption.EXACT;
  }

  @Override
  public SquareStatus status(int age, int year) {
    List<SquareStatus> stages = stages(age, year);
    return Stream.of(SquareStatus.ENDED, SquareStatus.CUT, SquareStatus.BEYOND, SquareStatus.RATED)
        .filter(stages::contains)
        .findFirst()
        .orElse(SquareStatus.OPEN);
  }

  @Override
  public PathRates rates(PathBlock block) {
    List<PathRates> all = parts.stream().map(part -> part.rates(block)).toList();
    return new PathRates() {
      @Override
      public void integratedHazard(int age, int year, double[] out) {
        add(out, (rates, one) -> rates.integratedHazard(age, year, one));
      }

      @Override
      public void m(int age, int year, double[] out) {
        add(out, (rates, one) -> rates.m(age, year, one));
      }

      private void add(double[] out, BiConsumer<PathRates, double[]> read) {
        Arrays.fill(out, 0);
        double[] one = new double[out.length];
        for (PathRates rates : all) {
          read.accept(rates, one);
          Arrays.setAll(out, i -> out[i] + one[i]);
        }
      }

      @Override
      public LexisSquare exact(int age, int year, int paths) {
        return new Sum(
            IntStream.range(0, all.size())
                .mapToObj(i -> LexisCache.of(parts.get(i), all.get(i), age, year, paths))
                .toList());
      }
    };
  }

  private record Sum(List<LexisSquare> squares) implements LexisSquare {
    @Override
    public double hazard(int path, double at) {
      return squares.stream().mapToDouble(square -> square.hazard(path, at)).sum();
    }

    @Override
    public double integrated(int path, double from, double to) {
      double sum = 0;
      for (LexisSquare square : squares) {
        sum += square.integrated(path, from, to);
      }
      return sum;
    }
  }

  @Override
  public String description() {
    return "the competing risks of "
        + Words.list(parts.stream().map(Basis::description).toList(), "and");
  }
}
