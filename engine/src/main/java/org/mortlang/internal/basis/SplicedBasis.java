package org.mortlang.internal.basis;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.ArgumentException;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.PathBlock;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;

/**
 * Bases that follow one another by age, such as those of employees and of pensioners.
 *
 * @param joins the ascending ages at which each part after the first takes over
 */
public record SplicedBasis(List<Basis> parts, List<Integer> joins) implements CombinedBasis {

  /** Throws unless each part has rates at all the ages that it is to give. */
  public static SplicedBasis of(List<Basis> parts, List<Integer> joins) {
    if (joins.size() != parts.size() - 1) {
      throw new ArgumentException(
          "at",
          "%s bases are spliced at %s, but `at` has %s."
              .formatted(parts.size(), Words.count(parts.size() - 1L, "age"), joins.size()),
          "Give the age at which each basis after the first takes over.");
    }
    if (IntStream.range(1, joins.size()).anyMatch(i -> joins.get(i) <= joins.get(i - 1))) {
      throw new ArgumentException(
          "at", "The ages in `at` must rise.", "List the bases from the youngest ages up.");
    }
    SplicedBasis spliced = new SplicedBasis(List.copyOf(parts), List.copyOf(joins));
    spliced.requireCompatible();
    IntStream.range(0, joins.size()).forEach(spliced::requireJoined);
    return spliced;
  }

  private void requireJoined(int join) {
    int age = joins.get(join);
    Basis lower = parts.get(join);
    Basis upper = parts.get(join + 1);
    if (lower.ages().first() >= age) {
      throw gap(join, age - 1);
    }
    if (upper.ages().first() > age) {
      throw gap(join + 1, age);
    }
    YearCoverage years = years();
    int year = years == null ? 0 : years.known().last();
    // Within its ages, a basis with years may lack a rate in one year that nobody asks for.
    if ((lower.years() == null || age > lower.ages().last())
        && lower.status(age - 1, year) != SquareStatus.RATED) {
      throw gap(join, age - 1);
    }
    if ((upper.years() == null || age > upper.ages().last())
        && !EnumSet.of(SquareStatus.RATED, SquareStatus.OPEN).contains(upper.status(age, year))) {
      throw gap(join + 1, age);
    }
    double[] force = new double[1];
    lower.rates(PathBlock.SINGLE).integratedHazard(age - 1, year, force);
    if (Double.isInfinite(force[0])) {
      throw new ArgumentException(
          "at",
          "Basis %s of the splice has q = 1 at age %s, so nobody would live to reach the next."
              .formatted(join + 1, age - 1),
          "Splice at age %s or lower.".formatted(age - 1));
    }
  }

  private UserError gap(int part, int age) {
    Basis basis = parts.get(part);
    YearCoverage years = basis.years();
    int year = years == null ? 0 : years.known().last();
    int last = basis.ages().last();
    while (last > basis.ages().first() && basis.status(last, year) != SquareStatus.RATED) {
      last--;
    }
    return new ArgumentException(
        "at",
        "The splice has a gap: basis %s has single ages %s, but is to give the rate at age %s."
            .formatted(part + 1, new Range(basis.ages().first(), last), age),
        "Splice where both bases have rates, or put a third between them.");
  }

  private int partAt(int age) {
    int part = 0;
    while (part < joins.size() && age >= joins.get(part)) {
      part++;
    }
    return part;
  }

  @Override
  public Basis from(List<Basis> others) {
    return new SplicedBasis(others, joins);
  }

  @Override
  public Range ages() {
    return new Range(
        parts.get(0).ages().first(),
        Math.max(joins.get(joins.size() - 1), parts.get(joins.size()).ages().last()));
  }

  /** Each part keeps its own rule. */
  @Override
  public FractionalAgeAssumption withinYear() {
    return parts.stream().map(Basis::withinYear).distinct().count() == 1
        ? parts.get(0).withinYear()
        : FractionalAgeAssumption.EXACT;
  }

  @Override
  public SquareStatus status(int age, int year) {
    int part = partAt(age);
    SquareStatus status = parts.get(part).status(age, year);
    if (part < joins.size() && (status == SquareStatus.BEYOND || status == SquareStatus.OPEN)) {
      throw gap(part, age);
    }
    return status;
  }

  @Override
  public Basis closedAt(int age, int year, Monitor monitor) {
    List<Basis> closed = new ArrayList<>(parts);
    closed.set(partAt(age), parts.get(partAt(age)).closedAt(age, year, monitor));
    return from(closed);
  }

  /** A part that ends before the age of selection is never read, and need not have that age. */
  @Override
  public Basis selectedAt(int age) {
    List<Basis> selected = new ArrayList<>();
    for (Basis part : parts) {
      selected.add(
          selected.size() < partAt(age)
              ? Objects.requireNonNullElse(part.ultimate(), part)
              : part.selectedAt(age));
    }
    return from(selected);
  }

  @Override
  public PathRates rates(PathBlock block) {
    List<PathRates> all = parts.stream().map(part -> part.rates(block)).toList();
    return new PathRates() {
      @Override
      public void integratedHazard(int age, int year, double[] out) {
        all.get(partAt(age)).integratedHazard(age, year, out);
      }

      @Override
      public void m(int age, int year, double[] out) {
        all.get(partAt(age)).m(age, year, out);
      }

      @Override
      public void q(int age, int year, double[] out) {
        all.get(partAt(age)).q(age, year, out);
      }

      @Override
      public @Nullable OneIndex oneIndex(int age, int year) {
        return all.get(partAt(age)).oneIndex(age, year);
      }

      @Override
      public LexisSquare exact(int age, int year, int paths) {
        return LexisCache.of(parts.get(partAt(age)), all.get(partAt(age)), age, year, paths);
      }
    };
  }

  @Override
  public String description() {
    return parts.get(0).description()
        + IntStream.range(0, joins.size())
            .mapToObj(i -> ", and from age " + joins.get(i) + " " + parts.get(i + 1).description())
            .collect(Collectors.joining());
  }
}
