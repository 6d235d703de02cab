package org.mortlang.internal.law;

import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.special.Erf;
import org.mortlang.internal.numerics.Quadrature;

/** The shapes that the laws are built from, each with its integral in closed form. */
final class Hazards {
  private Hazards() {}

  /** (e^(rate·time) − 1) / rate. */
  private static double grown(double rate, double time) {
    return rate == 0 ? time : Math.expm1(rate * time) / rate;
  }

  /** The time in which {@link #grown} reaches an amount. */
  private static double timeToGrow(double rate, double amount) {
    if (rate == 0) {
      return amount;
    }
    return rate * amount <= -1 ? Double.POSITIVE_INFINITY : Math.log1p(rate * amount) / rate;
  }

  /** level·e^(slope·x). */
  record Exponential(double level, double slope) implements Hazard.Invertible {
    @Override
    public double at(double age) {
      return level == 0 ? 0 : level * Math.exp(slope * age);
    }

    @Override
    public double integrated(double age, double time) {
      return time == 0 || level == 0 ? 0 : at(age) * grown(slope, time);
    }

    @Override
    public double timeTo(double age, double amount) {
      return timeToGrow(slope, amount / at(age));
    }
  }

  /** A constant beside an exponential. */
  record Makeham(double constant, Exponential ageing) implements Hazard.Invertible {
    @Override
    public double at(double age) {
      return constant + ageing.at(age);
    }

    @Override
    public double integrated(double age, double time) {
      return constant * time + ageing.integrated(age, time);
    }

    /**
     * By Newton's method. The integral is convex or concave throughout, so that always converges.
     */
    @Override
    public double timeTo(double age, double amount) {
      double now = ageing.at(age);
      double slope = ageing.slope();
      double time = Math.min(amount / constant, timeToGrow(slope, amount / now));
      for (int round = 0; round < 100 && time > 0 && Double.isFinite(time); round++) {
        double grown = now == 0 ? 0 : now * grown(slope, time);
        double step = (constant * time + grown - amount) / (constant + now + slope * grown);
        time -= step;
        if (Math.abs(step) < 1e-8 * Math.min(time, 10)) {
          break;
        }
      }
      return time;
    }
  }

  /** level·y / (base + damping·y), with y = e^(slope·x). */
  record Logistic(double level, double slope, double base, double damping)
      implements Hazard.Invertible {
    private double share(double age) {
      return 1 / (base * Math.exp(-slope * age) + damping);
    }

    @Override
    public double at(double age) {
      return level * share(age);
    }

    @Override
    public double integrated(double age, double time) {
      return time == 0 ? 0 : level * timeToGrow(damping * slope, share(age) * grown(slope, time));
    }

    @Override
    public double timeTo(double age, double amount) {
      double plateau = damping * slope * amount / level;
      // At high ages the exponential would overflow, so its logarithm is used directly.
      return plateau > 600
          ? (plateau - Math.log(damping * share(age))) / slope
          : timeToGrow(slope, grown(damping * slope, amount / level) / share(age));
    }
  }

  /** height·exp(−sharpness·(x − centre)² / 2). */
  record Bell(double height, double sharpness, double centre) implements Hazard {
    @Override
    public double at(double age) {
      return height * Math.exp(-sharpness * (age - centre) * (age - centre) / 2);
    }

    @Override
    public double integrated(double age, double time) {
      double root = Math.sqrt(sharpness / 2);
      double from = root * (age - centre);
      return Math.abs(root * time) * (1 + Math.abs(from)) < 0.25
          ? Quadrature.gentle(this::at, age, age + time)
          : height * Math.sqrt(Math.PI) / (2 * root) * Erf.erf(from, from + root * time);
    }
  }

  record Weibull(double shape, double scale) implements Hazard.Invertible {
    @Override
    public double at(double age) {
      return shape / scale * Math.pow(age / scale, shape - 1);
    }

    @Override
    public double integrated(double age, double time) {
      return age <= time
          ? Math.pow((age + time) / scale, shape) - Math.pow(age / scale, shape)
          : Math.pow(age / scale, shape) * Math.expm1(shape * Math.log1p(time / age));
    }

    @Override
    public double timeTo(double age, double amount) {
      return Math.max(0, scale * Math.pow(Math.pow(age / scale, shape) + amount, 1 / shape) - age);
    }
  }

  /** Deaths spread evenly up to an end. */
  record DeMoivre(double end) implements Hazard.Invertible {
    @Override
    public double at(double age) {
      return 1 / Math.max(0, end - age);
    }

    @Override
    public double integrated(double age, double time) {
      return time == 0 ? 0 : -Math.log1p(-Math.min(1, time * at(age)));
    }

    @Override
    public double timeTo(double age, double amount) {
      return -Math.expm1(-amount) * Math.max(0, end - age);
    }
  }

  static Hazard sum(Hazard... parts) {
    return new Hazard() {
      @Override
      public double at(double age) {
        double sum = 0;
        for (Hazard part : parts) {
          sum += part.at(age);
        }
        return sum;
      }

      @Override
      public double integrated(double age, double time) {
        double sum = 0;
        for (Hazard part : parts) {
          sum += part.integrated(age, time);
        }
        return sum;
      }
    };
  }

  /** A force that is constant in each year of age. */
  static Hazard stepwise(IntToDoubleFunction force) {
    // Threads may race to fill a place, and then write the same number.
    double[] known = new double[160];
    return new Hazard() {
      @Override
      public double at(double age) {
        int whole = (int) age;
        if (whole >= known.length) {
          return force.applyAsDouble(whole);
        }
        if (known[whole] == 0) {
          known[whole] = force.applyAsDouble(whole);
        }
        return known[whole];
      }

      @Override
      public double integrated(double age, double time) {
        double sum = 0;
        for (int whole = (int) age; whole < age + time && time > 0; whole++) {
          sum += at(whole) * (Math.min(whole + 1, age + time) - Math.max(whole, age));
        }
        return sum;
      }
    };
  }
}
