package org.mortlang.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.mortlang.internal.basis.AgeYearDomain;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.Table;
import org.mortlang.internal.law.Hazard;
import org.mortlang.internal.law.LawBasis;
import org.mortlang.internal.law.LawFitter;
import org.mortlang.internal.law.Laws;
import org.mortlang.internal.statistics.Samples;

class StudyTest {
  private static final Monitor QUIET = message -> {};
  private static final LawBasis LAW = Laws.GOMPERTZ.with(3e-5, 1.1);
  private static final LocalDate FIRST = LocalDate.of(1999, 12, 1);

  /** Whole days from the first day; the birth lies that many before it. */
  record Member(int born, int entry, int days, boolean died) {
    LocalDate start() {
      return FIRST.plusDays(entry);
    }

    LocalDate end() {
      return start().plusDays(days);
    }
  }

  @Provide
  Arbitrary<List<Member>> members() {
    // Round numbers of days make birthdays, new years and leap days coincide.
    Arbitrary<Integer> days =
        Arbitraries.oneOf(
            Arbitraries.integers().between(2, 3_000), Arbitraries.of(31, 90, 91, 365, 366, 1_461));
    return Combinators.combine(
            days.map(day -> 22_280 - day), days, days, Arbitraries.of(true, false))
        .as(Member::new)
        .list()
        .ofMinSize(1)
        .ofMaxSize(6);
  }

  private static ListValue each(List<Member> members, Function<Member, Object> item) {
    return ListValue.of(members.stream().map(item).toList());
  }

  private static RecordExperience study(List<Member> members) {
    return RecordExperience.of(
        new MemberColumns(
            each(members, member -> member.start().toString()),
            each(members, member -> member.end().toString()),
            each(members, Member::died),
            each(members, member -> FIRST.minusDays(member.born).toString()),
            ListValue.of(List.of("1990-02-28")),
            null,
            Map.of(),
            null,
            null,
            null),
        QUIET);
  }

  private static double[] column(Table table, String name) {
    return ((Column) table.columns().get(name)).numbers();
  }

  private static Table compared(Experience seen, String... by) {
    return new ActualExpected(List.of(by), Map.of(), 0.95).of(seen, LAW, QUIET);
  }

  @Property(seed = "1", tries = 60)
  void cellsAreThoseOfCountingDayByDay(@ForAll("members") List<Member> members) {
    RecordExperience seen = study(members);
    AgeYearDomain frame = seen.frame();
    double[] exposure = new double[frame.size()];
    double[] deaths = new double[frame.size()];
    for (Member member : members) {
      LocalDate born = FIRST.minusDays(member.born);
      for (LocalDate day :
          member.start().datesUntil(member.end().plusDays(member.died ? 1 : 0)).toList()) {
        int age =
            day.getYear() - born.getYear() - (born.withYear(day.getYear()).isAfter(day) ? 1 : 0);
        int cell = frame.cell(age, frame.yearIndex(day.getYear()));
        exposure[cell] += 1.0 / day.lengthOfYear();
        deaths[cell] += day.equals(member.end()) ? 1 : 0;
      }
    }
    assertThat(seen.exposure()).containsExactly(exposure, within(1e-10));
    assertThat(seen.deaths()).containsExactly(deaths);
  }

  @Property(seed = "2", tries = 60)
  void everySplitAddsUpToTheWhole(@ForAll("members") List<Member> members) {
    RecordExperience seen = study(members);
    Table whole = compared(seen);
    assertThat(column(whole, "exposure")[0]).isCloseTo(Samples.sum(seen.exposure()), within(1e-10));
    Table split = compared(seen, "duration", "year", "age");
    for (String name : List.of("exposure", "deaths", "expected")) {
      assertThat(Samples.sum(column(split, name))).isCloseTo(column(whole, name)[0], within(1e-10));
    }
    assertThat(column(compared(seen, "age", "year"), "exposure"))
        .containsExactly(
            Arrays.stream(seen.exposure()).filter(years -> years > 0).toArray(), within(1e-10));
  }

  @Property(seed = "3", tries = 60)
  void cuttingARecordInTwoChangesNothing(
      @ForAll("members") List<Member> members, @ForAll @IntRange(min = 0, max = 3_000) int cut) {
    List<Member> halves = new ArrayList<>();
    for (Member member : members) {
      int first = 1 + cut % (member.days - 1);
      halves.add(new Member(member.born, member.entry, first, false));
      halves.add(new Member(member.born, member.entry + first, member.days - first, member.died));
    }
    for (String name : List.of("exposure", "deaths", "expected")) {
      assertThat(column(compared(study(halves), "age", "duration"), name))
          .containsExactly(
              column(compared(study(members), "age", "duration"), name), within(1e-10));
    }
    assertThat(KaplanMeier.of(study(halves).spells(), null, QUIET).cells().numbers())
        .containsExactly(
            KaplanMeier.of(study(members).spells(), null, QUIET).cells().numbers(), within(1e-12));
  }

  /** Lives on the law, watched for ten years from ages 60 to 80; men's hazard is e^effect times. */
  private static RecordExperience simulated(int lives, double effect, double slope, Random random) {
    double[] entry = random.doubles(lives, 60, 80).toArray();
    double[] score = random.doubles(lives, -1, 1).toArray();
    double[] time = new double[lives];
    Arrays.setAll(
        time,
        i ->
            ((Hazard.Invertible) LAW.hazard())
                .timeTo(
                    entry[i],
                    -Math.log(random.nextDouble())
                        / Math.exp(effect * (i % 2) + slope * score[i])));
    return RecordExperience.of(
        new MemberColumns(
            Column.of(entry),
            Column.of(Column.Kind.NUMBERS, lives, i -> entry[i] + Math.min(time[i], 10)),
            Column.of(Column.Kind.TRUTHS, lives, i -> time[i] < 10 ? 1 : 0),
            null,
            null,
            Column.of(Column.Kind.NUMBERS, lives, i -> 1 + i % 7),
            Map.of(
                "man", Column.of(Column.Kind.TRUTHS, lives, i -> i % 2), "score", Column.of(score)),
            null,
            null,
            null),
        QUIET);
  }

  @Test
  void intervalsCoverTheTruthAbout95TimesIn100() {
    Random random = new Random(4);
    int trials = 400;
    int byLives = 0;
    int byAmounts = 0;
    for (int trial = 0; trial < trials; trial++) {
      Table ratio = compared(simulated(300, 0, 0, random));
      byLives += column(ratio, "low")[0] <= 1 && 1 <= column(ratio, "high")[0] ? 1 : 0;
      byAmounts +=
          column(ratio, "amount_low")[0] <= 1 && 1 <= column(ratio, "amount_high")[0] ? 1 : 0;
    }
    // Three standard deviations of a binomial count are 13.
    assertThat(List.of(byLives, byAmounts))
        .allSatisfy(count -> assertThat(count).isBetween(367, 393));
  }

  @Test
  void fitsGiveBackTheEffectsWithErrorsOfTheRightSize() {
    Random random = new Random(5);
    List<String> factors = List.of("man", "score");
    double[] truth = {0.4, -0.3};
    List<Double> deviations = new ArrayList<>();
    for (int trial = 0; trial < 50; trial++) {
      RecordExperience seen = simulated(500, truth[0], truth[1], random);
      for (Basis fit :
          List.of(
              MultipleFit.of(LAW, seen, factors, QUIET),
              new LawFitter(Laws.GOMPERTZ, Map.of(), Map.of(), Map.of())
                  .fit(RecordFits.forLaw(seen.spells(), factors, QUIET), QUIET))) {
        Table effects = fit.effects().table();
        IntStream.range(0, 2)
            .forEach(
                i ->
                    deviations.add(
                        (column(effects, "log_ratio")[i] - truth[i])
                            / column(effects, "standard_error")[i]));
      }
    }
    // The two fits nearly agree, so there are about 100 independent standard normals.
    double[] z = deviations.stream().mapToDouble(each -> each).toArray();
    assertThat(Samples.mean(z)).isCloseTo(0, within(0.3));
    assertThat(Samples.sd(z)).isCloseTo(1, within(0.21));
  }
}
