package org.mortlang.internal.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.DerivedBasis;
import org.mortlang.internal.basis.TabulatedBasis;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.model.ModelFit;

/**
 * What a simulation is of. Variants of one subject share a seed on purpose, so that only their
 * difference shows; different subjects that do so move together by accident.
 */
public sealed interface Subject {
  String description();

  boolean isVariantOf(Subject other);

  /** A distribution or a walk, which is known by its description and those of its margins. */
  record Variable(String description, List<String> margins) implements Subject {
    @Override
    public boolean isVariantOf(Subject other) {
      return equals(other);
    }
  }

  /** The mortality of one population, whatever the model, ages, years and stress. */
  record People(Basis basis) implements Subject {
    @Override
    public String description() {
      String origin = root(basis) instanceof TabulatedBasis data ? data.origin() : "";
      return basis.description() + (origin.isEmpty() ? "" : " (" + origin.split(";", 2)[0] + ")");
    }

    @Override
    public boolean isVariantOf(Subject other) {
      if (!(other instanceof People population)) {
        return false;
      }
      Basis one = root(basis);
      Basis another = root(population.basis);
      if (one instanceof TabulatedBasis a && another instanceof TabulatedBasis b) {
        return (!a.origin().isEmpty() && a.origin().equals(b.origin())) || agree(a, b);
      }
      return one.description().equals(another.description());
    }

    /** The data or the law that a basis comes from. */
    private static Basis root(Basis basis) {
      if (basis instanceof DerivedBasis derived) {
        return root(derived.source());
      }
      if (basis instanceof Scenarios scenarios) {
        return root(scenarios.firstFit());
      }
      return basis instanceof ModelFit fit ? fit.data() : basis;
    }

    /** Whether the two share cells, and have the same rates in all of these. */
    private static boolean agree(TabulatedBasis a, TabulatedBasis b) {
      if (a.frame().hasYears() != b.frame().hasYears()) {
        return false;
      }
      double[] own = a.centralRates();
      double[] others = a.frame().take(b.frame(), b.centralRates());
      int[] shared =
          IntStream.range(0, own.length).filter(i -> !Double.isNaN(own[i] + others[i])).toArray();
      return shared.length > 0 && Arrays.stream(shared).allMatch(i -> own[i] == others[i]);
    }
  }

  /** The lifetime of someone of an age; of several causes, the first stands for all. */
  record RemainingLife(People population, double age) implements Subject {
    @Override
    public String description() {
      return "lifetimes from age " + Numbers.plain(age) + " on " + population.description();
    }

    @Override
    public boolean isVariantOf(Subject other) {
      return other instanceof RemainingLife lifetime
          && age == lifetime.age
          && population.isVariantOf(lifetime.population);
    }
  }
}
