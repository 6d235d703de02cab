package org.mortlang.internal.law;

import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.UserError;

/**
 * A parameter of a law.
 *
 * @param inLogs whether a fit works on its logarithm
 * @param lower with {@code upper}, how far a fit takes it unless told otherwise
 */
public record LawParameter(
    String name, String help, Domain domain, boolean inLogs, double lower, double upper) {
  /** The values for which the law makes sense. */
  public enum Domain {
    POSITIVE("above 0"),
    NOT_NEGATIVE("0 or more"),
    ANY("any number");

    private final String words;

    Domain(String words) {
      this.words = words;
    }
  }

  /** A factor that may be of any size, or absent. */
  static LawParameter level(String name, String help) {
    return new LawParameter(name, help, Domain.NOT_NEGATIVE, true, 1e-30, 1e3);
  }

  /** A parameter that a fit may well estimate as 0, such as Makeham's constant. */
  static LawParameter extra(String name, String help) {
    return new LawParameter(name, help, Domain.NOT_NEGATIVE, false, 0, Double.POSITIVE_INFINITY);
  }

  static LawParameter positive(String name, String help, double lower, double upper) {
    return new LawParameter(name, help, Domain.POSITIVE, true, lower, upper);
  }

  /** The rise of ln μ in a year. */
  static LawParameter slope(String name) {
    return new LawParameter(name, "The rate of ageing.", Domain.POSITIVE, false, 1e-6, 5);
  }

  /** The factor by which μ grows in a year. */
  static LawParameter growth(String name) {
    return positive(name, "The yearly factor of ageing.", 1e-3, 100);
  }

  static LawParameter free(String name) {
    return new LawParameter(
        name, "", Domain.ANY, false, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** The value, if the law makes sense with it. */
  public double checked(double value) {
    if (domain != Domain.ANY && (value < 0 || (value == 0 && domain == Domain.POSITIVE))) {
      throw new UserError(
          "The parameter `%s` must be %s, but is %s."
              .formatted(name, domain.words, Numbers.plain(value)),
          "Check its sign, and the law's formula in `mort help`.");
    }
    return value;
  }
}
