package org.mortlang.internal.layout;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.mortlang.internal.basis.TabulatedBasis;
import org.mortlang.internal.data.Table;
import org.mortlang.internal.interpreter.Run;

/** XTbML is read by the parts and the axes that it declares. */
class SoaReaderTest {
  static String file(String content, String... parts) {
    return "<XTbML><ContentClassification><ContentType>%s</ContentType></ContentClassification>%s</XTbML>"
        .formatted(content, String.join("\n", parts));
  }

  private static String part(String description, String axes, String values) {
    return "<Table><MetaData><TableDescription>%s</TableDescription>%s</MetaData><Values>%s</Values></Table>"
        .formatted(description, axes.replaceAll("\\w+", "<AxisDef id=\"$0\"/>"), values);
  }

  static String byAge(String description, int first) {
    return part(
        description,
        "Age",
        "<Axis>" + Gompertz.rows(first, first + 9, age -> y(age, Gompertz.q(age))) + "</Axis>");
  }

  private static String y(int label, double value) {
    return "<Y t=\"%s\">%s</Y>".formatted(label, value);
  }

  private static String grid(String description, String axes, int firstColumn) {
    return part(
        description,
        axes,
        Gompertz.rows(
            60,
            69,
            age ->
                "<Axis t=\"%s\"><Axis>%s%s</Axis></Axis>"
                    .formatted(age, y(firstColumn, age / 1e5), y(firstColumn + 1, age / 1e4))));
  }

  private static Run run(String content, String... parts) {
    return new Run().file("f", file(content, parts));
  }

  @Test
  void partsThatFollowOnAreOneTable() {
    assertThat(
            run("Life Table", byAge("", 50), byAge("", 60)).numbers("x = qx((load 'f'), [59, 60])"))
        .containsExactly(Gompertz.women(59, 60));
  }

  @Test
  void aPartThatIsNotChosenIsNamed() {
    Run run = run("Annuitant Mortality", byAge("Employee", 55), byAge("Retiree", 60));
    assertThat(run.error("t = load 'f'")).contains("\"Table 2\" (Retiree)");
    assertThat(((TabulatedBasis) run.run("t = load 'f' with sheet: 'Table 2'").get("t")).origin())
        .endsWith("not used: \"Table 1\"");
  }

  @Test
  void oneYearOfSelectionMayComeByAgeAlone() {
    Run run =
        run(
            "Annuitant Mortality",
            part("Select ages", "Age", "<Axis>" + y(60, 0.001) + y(61, 0.002) + "</Axis>"),
            byAge("Ultimate", 61));
    assertThat(run.numbers("x = qx((load 'f'), 60..61, selected_at: 60)"))
        .containsExactly(0.001, Gompertz.q(61));
  }

  @Test
  void rowsGoByAgeAtSelectionUnlessTheFileSaysOtherwise() {
    String read = "x = qx((load 'f'), 61, selected_at: 60)";
    assertThat(run("CSO/CET", grid("", "Age Duration", 1), byAge("", 62)).numbers(read))
        .containsExactly(0.0060);
    assertThat(
            run("CSO/CET", grid("values of q[x-t]+t", "Age Duration", 1), byAge("", 62))
                .numbers(read))
        .containsExactly(0.0061);
  }

  @Test
  void yearsAreKnownByTheirLabels() {
    assertThat(
            run("Generational Mortality", grid("", "Year Age", 2000))
                .numbers("x = qx((load 'f'), 61, 2001)"))
        .containsExactly(0.0061);
  }

  @Test
  void otherContentIsATableUnlessTheScriptSaysWhatItIs() {
    Run run = run("Termination Voluntary", byAge("", 60));
    assertThat(run.run("t = load 'f'").get("t")).isInstanceOf(Table.class);
    assertThat(run.numbers("x = qx((load 'f' with as: 'qx'), 65)")).containsExactly(Gompertz.q(65));
    assertThat(run("Group Life", byAge("Monthly rates", 60)).error("t = load 'f'"))
        .contains("no yearly death rates");
  }
}
