package org.mortlang.internal.interpreter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Known answers on published data that lie beside the project. */
class PublishedDataTest {
  private static final Path FOLDER = Path.of("../../shared/data");

  private static Run with(String... files) throws IOException {
    assumeTrue(Files.isDirectory(FOLDER), "../shared/data is not here");
    Run run = new Run();
    for (String file : files) {
      run.file(Path.of(file).getFileName().toString(), Files.readAllBytes(FOLDER.resolve(file)));
    }
    return run;
  }

  private static Run country(String code) throws IOException {
    return with("hmd/" + code + "_Deaths_1x1.txt", "hmd/" + code + "_Exposures_1x1.txt");
  }

  /** mgcv's P-spline by REML has 7.7 degrees of freedom, m(10) = 0.00019 and m(105) = 0.92. */
  @Test
  void luxembourgsMenAreSmoothedAsByMgcv() throws IOException {
    double[] ratios =
        country("LUX")
            .numbers(
                """
                s = smooth(load 'LUX_Deaths_1x1.txt' with sex: 'male', year: 2019)
                x = [s.edf / 7.7, mx(s, 10) / 0.00019, mx(s, 105) / 0.92]
                """);
    assertThat(ratios).containsOnly(new double[] {1}, within(0.2));
  }

  /** The database's own table, to its printed digits at age 0; it smooths the oldest ages. */
  @Test
  void danishInfantsLiveAsLongAsInTheDatabasesTables() throws IOException {
    double[] gaps =
        with("hmd/DNK_Mx_1x1.txt")
            .numbers(
                """
                t = life_table((load 'DNK_Mx_1x1.txt' with sex: 'female', year: 1835), ax: 'hmd')
                x = [(t.qx[0] - 0.16523) / 1e-5, t.Lx[0] - 88667, (t.ex[0] - 40.25) / 0.08]
                """);
    assertThat(gaps).containsOnly(new double[] {0}, within(1.0));
  }

  /** The file's own rates give 8.59. */
  @Test
  void closingBarelyMovesAnAnnuityOnASelectTable() throws IOException {
    assertThat(
            with("tables/soa-t1152.xml")
                .numbers(
                    "x = value annuity() on close(load 'soa-t1152.xml') with age: 85, interest:"
                        + " 3%"))
        .containsExactly(new double[] {8.59}, within(0.1));
  }

  /** The Human Mortality Database has 0.491 at 98 and 0.482 at 99. */
  @Test
  void dutchRatesHoldUpBeforeTheOpenGroup() throws IOException {
    assertThat(
            with("derived/netherlands-abridged-rates.csv")
                .numbers("x = mx(split_ages(load 'netherlands-abridged-rates.csv'), 99)"))
        .containsExactly(new double[] {0.482}, within(0.03));
  }

  @Test
  void dutchWomenLeadCohortModelsAstrayButNotTheOthers() throws IOException {
    Run run = country("NLD");
    run.run(
        """
        women = load 'NLD_Deaths_1x1.txt' with sex: 'female', ages: 55..95, years: 1970..2019
        fits = [(fit lee_carter to women), (fit cbd to women), (fit m6 to women with years: 1980..2019),
          (fit renshaw_haberman to women with ages: 55..89, clip: 3)]
        """);
    assertThat(run.warnings)
        .satisfiesExactly(
            m6 -> assertThat(m6).contains("forecast of the M6 fit", "m changes by +"),
            other -> assertThat(other).contains("Renshaw-Haberman", "`cohort_trend: false`"));
  }

  @Test
  void aBelgianFitThatEndsInThePandemicNamesIt() throws IOException {
    Run run = country("BEL");
    run.run(
        """
        men = load 'BEL_Deaths_1x1.txt' with sex: 'male', ages: 55..95, years: 1990..2020
        fits = [(fit lee_carter to men), (fit lee_carter to men with years: 1990..2019)]
        """);
    assertThat(run.warnings).singleElement().asString().contains("in 2020", "`years: 1990..2019`");
  }
}
