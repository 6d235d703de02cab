package org.mortlang.internal.basis;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Block;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.statistics.Kernels;

/** The squares of a basis on a block of paths, each worked out once. For one thread's use. */
public final class Squares {
  /**
   * The size of the cache in ages and in years of birth. Squares further apart evict one another,
   * which bounds the memory.
   */
  private static final int PLACES = 128;

  private final Basis basis;
  private final Rates rates;
  private final int paths;
  private final WithinYear rule;
  private final boolean hasYears;
  private final Kernels kernels = new Kernels();
  private final Curves.OnBlock curves;
  private final Entry[][] byCohort = new Entry[PLACES][];

  /** A square and what becomes of a life on it. */
  public record Entry(int age, int year, Stage stage, Square square) {}

  /** Thrown when a life reaches a square that the basis stops short of. */
  public static final class Beyond extends RuntimeException {
    private final transient Basis basis;
    private final int age;
    private final int year;

    private Beyond(Basis basis, int age, int year) {
      super(null, null, false, false);
      this.basis = basis;
      this.age = age;
      this.year = year;
    }

    public Basis basis() {
      return basis;
    }

    /** The basis closed so that it goes on; this warns, or throws if it cannot be closed. */
    public Basis completed(Monitor monitor) {
      return basis.completed(age, year, monitor);
    }
  }

  /** The squares of a basis by its own rule, where no other block shares the work. */
  public Squares(Basis basis, Block block) {
    this(basis, block, null, new Curves());
  }

  /**
   * Prepares the squares.
   *
   * @param rule overrides the basis's own
   * @param curves those of this basis
   */
  public Squares(Basis basis, Block block, @Nullable WithinYear rule, Curves curves) {
    this.basis = basis;
    this.rates = basis.rates(block);
    this.curves = curves.new OnBlock(rates, kernels);
    this.paths = block.size();
    this.rule = rule == null ? basis.withinYear() : rule;
    this.hasYears = basis.years() != null;
  }

  /** A square by the basis's own rule, but for an open group, whose force is constant. */
  static Square of(Basis basis, Rates rates, int age, int year, int paths) {
    return square(
        basis.stage(age, year), basis.withinYear(), rates, age, year, paths, new Kernels());
  }

  private static Square square(
      Stage stage, WithinYear rule, Rates rates, int age, int year, int paths, Kernels kernels) {
    if (stage == Stage.CUT || stage == Stage.ENDED) {
      return WithinYear.CONSTANT_FORCE.square(
          (a, y, out) -> Arrays.fill(out, Double.POSITIVE_INFINITY), age, year, paths);
    }
    return (stage == Stage.OPEN ? WithinYear.CONSTANT_FORCE : rule)
        .square(rates, age, year, paths, kernels);
  }

  public Basis basis() {
    return basis;
  }

  public int paths() {
    return paths;
  }

  public boolean hasYears() {
    return hasYears;
  }

  public WithinYear rule() {
    return rule;
  }

  public Entry get(int age, int year) {
    int cohort = hasYears ? (year - age) & (PLACES - 1) : 0;
    if (byCohort[cohort] == null) {
      byCohort[cohort] = new Entry[PLACES];
    }
    Entry entry = byCohort[cohort][age & (PLACES - 1)];
    if (entry == null || entry.age != age || (hasYears && entry.year != year)) {
      entry = read(age, year);
      byCohort[cohort][age & (PLACES - 1)] = entry;
    }
    return entry;
  }

  private Entry read(int age, int year) {
    Stage stage = basis.stage(age, year);
    if (stage == Stage.BEYOND) {
      throw new Beyond(basis, age, year);
    }
    Rates checked =
        (a, y, out) -> {
          rates.force(a, y, out);
          require(out[0], age, year);
        };
    Square quick =
        rule == WithinYear.CONSTANT_FORCE && stage == Stage.RATED && hasYears
            ? curves.square(age, year, out -> checked.force(age, year, out))
            : null;
    if (quick != null) {
      return new Entry(age, year, stage, quick);
    }
    boolean exact = rule == WithinYear.EXACT && stage == Stage.RATED;
    Square square = square(stage, rule, exact ? rates : checked, age, year, paths, kernels);
    if (exact) {
      require(square.integrated(0, 0, 1), age, year);
    }
    return new Entry(age, year, stage, square);
  }

  private String when(int year) {
    if (basis instanceof Calendar cohort && cohort.kind() == Calendar.Kind.COHORT) {
      return " of those born in " + cohort.anchor();
    }
    return hasYears ? " in " + year : "";
  }

  private void require(double force, int age, int year) {
    if (Double.isNaN(force)) {
      throw new MortException(
          "There is no data for age " + age + when(year) + ", and the result needs that rate.",
          "Choose ages and years that have data, or fit a model to bridge the missing cells.");
    }
  }
}
