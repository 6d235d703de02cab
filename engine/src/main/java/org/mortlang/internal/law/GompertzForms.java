package org.mortlang.internal.law;

import org.mortlang.internal.core.ArgumentException;

/** The other ways to write Gompertz's law μ = b·c^x: as α·e^(βx), or by its modal age. */
public final class GompertzForms {
  private GompertzForms() {}

  /** The law under which most die at the age M. There μ = ln c, so b = ln c · c^(−M). */
  public static LawBasis withMode(double mode, double c) {
    if (c <= 1) {
      throw new ArgumentException(
          "mode", "Only a hazard that rises with age has a modal age.", "Give a `beta` above 0.");
    }
    return Laws.GOMPERTZ.with(Math.log(c) * Math.pow(c, -mode), c);
  }

  /** A parameter's name in any law's own form: for Gompertz, alpha is b and beta is c. */
  public static String ownName(Law law, String name) {
    if (law.equals(Laws.GOMPERTZ) && name.equals("alpha")) {
      return "b";
    }
    return isBeta(law, name) ? "c" : law.names().get(law.indexOf(name));
  }

  /** A parameter's value in any law's own form: for Gompertz, c = e^β. */
  public static double ownValue(Law law, String name, double value) {
    return isBeta(law, name) ? Math.exp(value) : value;
  }

  private static boolean isBeta(Law law, String name) {
    return law.equals(Laws.GOMPERTZ) && name.equals("beta");
  }
}
