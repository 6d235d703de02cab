package org.mortlang.internal.basis;

import java.util.Arrays;
import org.mortlang.internal.core.Block;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.Range;

/**
 * A basis on which everyone has the rates of someone some years older, or younger if negative. On a
 * table by year of birth, that someone was born earlier by the shift, rounded up to whole years.
 */
public record Shifted(Basis source, double shift) implements Derived {
  public static Shifted of(Basis source, double shift) {
    return source instanceof Shifted inner
        ? new Shifted(inner.source, inner.shift + shift)
        : new Shifted(source, shift);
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
    return new Shifted(other, shift);
  }

  @Override
  public Basis selectedAt(int age) {
    return from(source.selectedAt(age + whole()));
  }

  @Override
  public Basis bornIn(int year) {
    return hasGenerations() && !isByBirth()
        ? from(source.bornIn(year - (int) Math.ceil(shift)))
        : Derived.super.bornIn(year);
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
  public WithinYear withinYear() {
    return part() == 0 ? source.withinYear() : WithinYear.EXACT;
  }

  @Override
  public Stage stage(int age, int year) {
    if (age + whole() < source.ages().first()) {
      throw new MortException(
          "The shifted basis starts at age %s, but a rate at age %s is needed."
              .formatted(ages().first(), age),
          "Choose an age from " + ages().first() + " on.");
    }
    Stage stage = source.stage(age + whole(), lowerYear(year));
    if (part() == 0 || stage == Stage.OPEN) {
      return stage;
    }
    if (stage == Stage.CUT) {
      return Stage.ENDED;
    }
    return stage == Stage.RATED && source.stage(age + whole() + 1, year) == Stage.BEYOND
        ? Stage.BEYOND
        : stage;
  }

  @Override
  public Basis completed(int age, int year, Monitor monitor) {
    return from(source.completed(age + (int) Math.ceil(shift), year, monitor));
  }

  @Override
  public Rates rates(Block block) {
    Rates rates = source.rates(block);
    if (part() == 0) {
      return Rates.moved(rates, (age, year) -> age + whole(), (age, year) -> year);
    }
    return new Rates() {
      @Override
      public void force(int age, int year, double[] out) {
        Square square = exact(age, year, out.length);
        Arrays.setAll(out, path -> square.integrated(path, 0, 1));
      }

      @Override
      public Square exact(int age, int year, int paths) {
        return new Straddling(
            Squares.of(source, rates, age + whole(), lowerYear(year), paths),
            Squares.of(source, rates, age + whole() + 1, year, paths),
            part());
      }
    };
  }

  private record Straddling(Square lower, Square upper, double part) implements Square {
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
