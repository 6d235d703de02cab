package org.mortlang.internal.model;

import java.util.List;
import java.util.Set;
import org.mortlang.internal.core.ArgumentException;

/** Which options go with which model and method. Options are known by their names. */
public final class FitRules {
  private FitRules() {}

  /** Refuses an option for a term that the model does not have. */
  public static void checkOptions(GapcModel model, Set<String> given) {
    String title = "the " + model.title() + " model";
    if (!model.hasBeta()) {
      refuse(
          given,
          "normalize",
          title
              + (model.hasTrend()
                  ? ", whose beta has a fixed scale"
                  : ", which has no beta to scale"));
    }
    if (model.cohort() == null) {
      refuse(given, "cohort_index", title + ", which has no cohort effect");
    }
    if (!model.equals(GapcModel.RENSHAW_HABERMAN)) {
      refuse(given, "cohort_trend", title + "; it is for Renshaw-Haberman");
    }
  }

  /** Refuses the options of SVD for a fit by likelihood. */
  public static void checkOptions(FitOptions.Method method, Set<String> given) {
    if (method != FitOptions.Method.SVD) {
      for (String option : List.of("zero_deaths", "adjust")) {
        refuse(given, option, "a fit by likelihood; it is for `method: \"svd\"`");
      }
    }
  }

  /** SVD needs a full rectangle of rates, and finds only one age and one period term. */
  static void checkMethod(GapcModel model, FitOptions choices) {
    if (choices.method() == FitOptions.Method.SVD
        && (!model.equals(GapcModel.LEE_CARTER) || choices.clip() > 0)) {
      throw new ArgumentException(
          "method",
          "SVD is only for Lee-Carter on all cells, without `clip`.",
          "Leave out `method`.");
    }
  }

  /** Li-Lee needs several populations to find what they have in common. */
  public static void checkPopulations(GapcModel model, int count) {
    if (model.equals(GapcModel.LI_LEE) && count < 2) {
      throw new ArgumentException(
          "data",
          "Li-Lee is fitted to two or more populations.",
          "Give them in a record, as in {men: a, women: b}.");
    }
  }

  private static void refuse(Set<String> given, String option, String thing) {
    if (given.contains(option)) {
      throw ArgumentException.inapplicable(option, thing);
    }
  }
}
