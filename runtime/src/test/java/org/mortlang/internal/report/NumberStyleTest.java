package org.mortlang.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.mortlang.internal.data.Column;

class NumberStyleTest {
  private static List<String> shown(
      ReportTable.Style style, ReportTable.NumberFormat role, double... numbers) {
    ReportTable listing =
        new ReportTable(
            "", style, List.of(new ReportTable.ReportColumn("x", Column.of(numbers), role)));
    return Arrays.stream(numbers)
        .mapToObj(number -> NumberStyle.forCells(listing).get(0).apply(number).format(number))
        .toList();
  }

  private static List<String> amounts(double... numbers) {
    return shown(ReportTable.Style.TABLE, ReportTable.NumberFormat.AMOUNT, numbers);
  }

  @Property(seed = "14")
  void aNumberReadsBackToFourDigits(
      @ForAll @DoubleRange(min = 1, max = 10) double digits,
      @ForAll @IntRange(min = -20, max = 20) int exponent) {
    double number = -digits * Math.PI * Math.pow(10, exponent);
    assertThat(Double.parseDouble(amounts(number).get(0).replace(",", "")))
        .isCloseTo(number, within(5e-4 * -number));
  }

  @Test
  void aColumnHasTheDecimalsThatItsNumbersNeed() {
    assertThat(amounts(1, 2000)).containsExactly("1", "2,000");
    assertThat(amounts(1, 0.25)).containsExactly("1.00", "0.25");
    assertThat(amounts(123_456.789)).containsExactly("123,456.79");
    assertThat(amounts(1_234_567.89)).containsExactly("1,234,568");
    assertThat(amounts(0.000123456, 0.5)).containsExactly("0.000123", "0.500000");
  }

  @Test
  void aSmallNumberAmongLargeOnesIsNotShownAsZero() {
    assertThat(amounts(5_000_000, 0.25, 0)).containsExactly("5,000,000", "2.50e-01", "0");
  }

  @Test
  void yearsHaveNoCommaAndSharesAreScaled() {
    assertThat(shown(ReportTable.Style.TABLE, ReportTable.NumberFormat.LABEL, 2020))
        .containsExactly("2020");
    assertThat(shown(ReportTable.Style.TABLE, ReportTable.NumberFormat.PERCENT, 0.005, 0.5))
        .containsExactly("0.5%", "50.0%");
  }

  @Test
  void parametersHaveSixDigitsEach() {
    assertThat(
            shown(
                ReportTable.Style.UNALIKE,
                ReportTable.NumberFormat.AMOUNT,
                1.0987654,
                87.654321,
                2.7182818e-5))
        .containsExactly("1.09877", "87.6543", "2.71828e-05");
  }
}
