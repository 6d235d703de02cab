package org.mortlang.internal.basis;

import java.util.Arrays;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.PathBlock;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.core.UserError;

/**
 * A basis on which everyone has the rates of someone some years older, or younger if negative. On a
 * table by year of birth, that someone was born earlier by the shift, rounded up to whole years.
 */
public record ShiftedBasis(Basis source, double shift) implements DerivedBasis {
  public static ShiftedBasis of(Basis source, double shift) {
    return source instanceof ShiftedBasis inner
        ? new ShiftedBasis(inner.source, inner.shift + shift)
        : new ShiftedBasis(source, shift);
  }

  private int whole() {
    return (int) Math.floor(shift);
  }

  /** Unless this is 0, a year of age straddles two of the source's. */
  private double part() {
    return shift - whole();
  }

  @Override
  public Basis from(Basis other) {
    return new ShiftedBasis(other, shift);
  }

  @Override
  public Basis selectedAt(int age) {
    return from(source.selectedAt(age + whole()));
  }

  @Override
  public Basis bornIn(int year) {
    return hasGenerations() && !isByBirth()
        ? from(source.bornIn(year - (int) Math.ceil(shift)))
        : DerivedBasis.super.bornIn(year);
  }

  /** The year of the lower of two straddled squares, so that both are of one generation. */
  private int lowerYear(int year) {
    return part() > 0 && isByBirth() ? year - 1 : year;
  }

  @Override
  public Range ages() {
    Range ages = source.ages();
    return new Range(
        Math.max(0, ages.first() - whole()), Math.max(0, ages.last() - (int) Math.ceil(shift)));
  }

  @Override
  public FractionalAgeAssumption withinYear() {
    return part() == 0 ? source.withinYear() : FractionalAgeAssumption.EXACT;
  }

  @Override
  public SquareStatus status(int age, int year) {
    if (age + whole() < source.ages().first()) {
      throw new UserError(
          "The shifted basis starts at age %s, but a rate at age %s is needed."
              .formatted(ages().first(), age),
          "Choose an age from " + ages().first() + " on.");
    }
    SquareStatus stage = source.status(age + whole(), lowerYear(year));
    if (part() == 0 || stage == SquareStatus.OPEN) {
      return stage;
    }
    if (stage == SquareStatus.CUT) {
      return SquareStatus.ENDED;
    }
    return stage == SquareStatus.RATED
            && source.status(age + whole() + 1, year) == SquareStatus.BEYOND
        ? SquareStatus.BEYOND
        : stage;
  }

  @Override
  public Basis closedAt(int age, int year, Monitor monitor) {
    return from(source.closedAt(age + (int) Math.ceil(shift), year, monitor));
  }

  @Override
  public PathRates rates(PathBlock block) {
    PathRates rates = source.rates(block);
    if (part() == 0) {
      return PathRates.moved(rates, (age, year) -> age + whole(), (age, year) -> year);
    }
    return new PathRates() {
      @Override
      public void integratedHazard(int age, int year, double[] out) {
        LexisSquare square = exact(age, year, out.length);
        Arrays.setAll(out, path -> square.integrated(path, 0, 1));
      }

      @Override
      public LexisSquare exact(int age, int year, int paths) {
        return new Straddling(
            LexisCache.of(source, rates, age + whole(), lowerYear(year), paths),
            LexisCache.of(source, rates, age + whole() + 1, year, paths),
            part());
      }
    };
  }

  private record Straddling(LexisSquare lower, LexisSquare upper, double part)
      implements LexisSquare {
    @Override
    public double hazard(int path, double at) {
      return at + part < 1 ? lower.hazard(path, at + part) : upper.hazard(path, at + part - 1);
    }

    @Override
    public double integrated(int path, double from, double to) {
      return (from + part < 1 ? lower.integrated(path, from + part, Math.min(1, to + part)) : 0)
          + (to + part > 1 + 1e-12
              ? upper.integrated(path, Math.max(0, from + part - 1), to + part - 1)
              : 0);
    }
  }

  @Override
  public String description() {
    return source.description()
        + ", as for someone "
        + Numbers.plain(Math.abs(shift))
        + (Math.abs(shift) == 1 ? " year " : " years ")
        + (shift < 0 ? "younger" : "older");
  }
}
