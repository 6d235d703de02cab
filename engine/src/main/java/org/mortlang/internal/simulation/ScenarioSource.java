package org.mortlang.internal.simulation;

import java.io.Serializable;
import java.util.List;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.model.ModelFit;

/**
 * What the scenarios of one population come from.
 *
 * @param fits the paths take these in turn
 * @param oneYear whether a path sees one more year of deaths, refits, and follows that central
 *     forecast
 */
public record ScenarioSource(List<ModelFit> fits, boolean oneYear) implements Serializable {
  public ScenarioSource {
    ModelFit first = fits.get(0);
    for (ModelFit fit : fits) {
      if (!fit.ages().equals(first.ages())
          || !fit.years().equals(first.years())
          || fit.frame().isOpen() != first.frame().isOpen()) {
        throw new UserError(
            "Paths can take fits in turn only if they cover the same cells, but one has %s and another %s."
                .formatted(first.frame(), fit.frame()),
            "Fit them all with the same `ages` and `years`.");
      }
    }
    if (oneYear && !(first.data() instanceof Experience)) {
      throw new UserError(
          "Next year's deaths are drawn on the last exposures, but this fit has only rates.",
          "Fit deaths and exposures.");
    }
  }

  ModelFit fit(int path) {
    return fits.get(path % fits.size());
  }
}
