package org.mortlang.internal.calc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.sun.star.awt.Point;
import com.sun.star.beans.PropertyValue;
import com.sun.star.drawing.XDrawPageSupplier;
import com.sun.star.drawing.XShape;
import com.sun.star.frame.InfobarType;
import com.sun.star.frame.XDispatchHelper;
import com.sun.star.frame.XDispatchProvider;
import com.sun.star.frame.XFrame;
import com.sun.star.frame.XInfobarProvider;
import com.sun.star.frame.XModel;
import com.sun.star.frame.XStorable;
import com.sun.star.sheet.XArrayFormulaRange;
import com.sun.star.sheet.XCalculatable;
import com.sun.star.sheet.XCellRangeFormula;
import com.sun.star.sheet.XSpreadsheet;
import com.sun.star.sheet.XSpreadsheetDocument;
import com.sun.star.table.XCell;
import com.sun.star.table.XCellRange;
import com.sun.star.table.XTableChartsSupplier;
import com.sun.star.text.XText;
import com.sun.star.util.XCloseable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.mortlang.internal.addin.CellFunction;
import org.mortlang.internal.addin.DoubtfulZero;

/** The extension in a real LibreOffice, against the command line. */
@Timeout(600)
class CalcTest {
  private static final String LAW = "makeham(a: 0.00022, b: 2.7e-6, c: 1.124)";

  @TempDir static Path folder;
  private static LibreOffice office;
  private XSpreadsheetDocument document;

  @BeforeAll
  @Timeout(900)
  static void start() throws Exception {
    office = new LibreOffice(folder);
  }

  @AfterAll
  static void stop() {
    if (office != null) {
      office.close();
    }
  }

  @AfterEach
  void closeDocument() throws Exception {
    Uno.as(XCloseable.class, document).close(true);
  }

  private XSpreadsheet sheet(String name) throws Exception {
    return Uno.as(XSpreadsheet.class, document.getSheets().getByName(name));
  }

  private XCell cell(String sheet, String address) throws Exception {
    return sheet(sheet).getCellRangeByName(address).getCellByPosition(0, 0);
  }

  private XCell enter(String address, String formula) throws Exception {
    XCell cell = cell("Sheet1", address);
    cell.setFormula(formula);
    return cell;
  }

  private static String text(XCell cell) {
    return Uno.as(XText.class, cell).getString();
  }

  private static JsonObject commandLine(String script, String... more) throws Exception {
    Path file = Files.writeString(folder.resolve("s.mort"), script);
    return JsonParser.parseString(
            office.mort(
                Stream.concat(Stream.of("run", file.toString(), "--json"), Stream.of(more))
                    .toArray(String[]::new)))
        .getAsJsonObject()
        .getAsJsonObject("values");
  }

  private void save(Path file, String filter) throws Exception {
    Uno.as(XStorable.class, document)
        .storeToURL(
            file.toUri().toString(), new PropertyValue[] {Uno.option("FilterName", filter)});
  }

  /** A new document with ages and q in A2:B112. */
  private void openTable() throws Exception {
    document = office.open("private:factory/scalc");
    Uno.as(XCellRangeFormula.class, sheet("Sheet1").getCellRangeByName("A2:B112"))
        .setFormulaArray(
            IntStream.rangeClosed(0, 110)
                .mapToObj(age -> new String[] {"" + age, "=(" + (age + 1) + "/111)^9"})
                .toArray(String[][]::new));
  }

  private boolean shows(int bar) {
    return shows("mort" + bar);
  }

  private boolean shows(String bar) {
    return Uno.as(XInfobarProvider.class, Uno.as(XModel.class, document).getCurrentController())
        .hasInfobar(bar);
  }

  @Test
  void formulasFollowTheirInputsAndAgreeWithTheCommandLine() throws Exception {
    openTable();
    Map<String, String> pairs = new LinkedHashMap<>();
    pairs.put("QX(A2:B112;65)", "qx(t, 65)");
    pairs.put("QXT(A2:B112;66)", "qx(t, 66)");
    pairs.put("SURVIVAL(A2:B112;65;10.5)", "survival(t, 65, 10.5)");
    pairs.put(
        "EXPECTANCY(\"" + LAW + "\";65)", "(value life_expectancy() on " + LAW + " with age: 65)");
    pairs.put("ANNUITY(A2:B112;65;D1)", "v(annuity())");
    pairs.put(
        "ANNUITY(A2:B112;65;D1;\"term: 20, per_year: 12\")", "v(annuity(term: 20, per_year: 12))");
    pairs.put("INSURANCE(A2:B112;65;D1)", "v(insurance())");
    pairs.put("PREMIUM(A2:B112;65;D1;\"term: 10\")", "v(premium(insurance(term: 10)))");
    pairs.put("EVAL(\"sum(q) * i\";\"q\";B2:B112;\"i\";D1)", "sum(qx(t, 0..110)) * i");
    XCell interest = enter("D1", "0");
    List<XCell> cells = new ArrayList<>();
    for (String formula : pairs.keySet()) {
      cells.add(enter("E" + (cells.size() + 1), "=MORT." + formula));
    }
    for (double rate : new double[] {0.03, 0.045}) {
      interest.setValue(rate);
      JsonArray expected =
          commandLine(
                  "param i = 0\n"
                      + "t = from_qx(series(0..110, ((1..111) / 111) ^ 9))\n"
                      + "def v(c) = value c on t with age: 65, interest: i\n"
                      + "x = ["
                      + String.join(", ", pairs.values())
                      + "]",
                  "--set",
                  "i=" + rate)
              .getAsJsonArray("x");
      for (int i = 0; i < cells.size(); i++) {
        assertThat(cells.get(i).getValue())
            .as(cells.get(i).getFormula())
            .isCloseTo(expected.get(i).getAsDouble(), withinPercentage(1e-9));
      }
    }
    double annuity = cells.get(4).getValue();
    for (Map.Entry<String, String> format :
        Map.of("a.ods", "calc8", "a.xlsx", "Calc MS Excel 2007 XML").entrySet()) {
      save(folder.resolve(format.getKey()), format.getValue());
      closeDocument();
      document = office.open(folder.resolve(format.getKey()).toUri().toString());
      Uno.as(XCalculatable.class, document).calculateAll();
      assertThat(cell("Sheet1", "E5").getValue()).as(format.getKey()).isEqualTo(annuity);
    }
  }

  @Test
  void tablesSpillAndErrorsCanBeRead() throws Exception {
    openTable();
    Uno.as(XArrayFormulaRange.class, sheet("Sheet1").getCellRangeByName("G1:N112"))
        .setArrayFormula("=MORT.LIFETABLE(A2:B112)");
    assertThat(List.of(text(cell("Sheet1", "J1")), text(cell("Sheet1", "J2"))))
        .containsExactly("lx", "100000");
    assertThat(text(enter("D1", "=INDEX(MORT.FIT(\"gompertz\";A62:B92);1;1)")))
        .isNotEmpty()
        .doesNotContain("Err", "#");
    assertThat(enter("D2", "=MORT.ANNUITY(A2:B112;65;0.03;\"trem: 2\")").getError()).isNotZero();
    assertThat(text(enter("D3", "=MORT.WHY(D2)"))).contains("Did you mean `term`?");
    enter("D4", "=MORT.FORECAST(\"makeham\";A62:B92;10)").getValue();
    assertThat(text(enter("D5", "=MORT.WHY(D4)"))).contains("model over time");
    enter("D6", "=MORT.ANNUITY(A2:B112;65;3)").getValue();
    while (!shows(InfobarType.DANGER) || !shows(InfobarType.WARNING)) {
      Thread.sleep(50);
    }
  }

  @Test
  @Timeout(120)
  void anEmptyCellIsNeverTakenAsZeroInSilence() throws Exception {
    openTable();
    double annuity = enter("E1", "=MORT.ANNUITY(A2:B112;A2;0)").getValue();
    assertThat(enter("E2", "=MORT.ANNUITY(A2:B200;A3-1;$Sheet1.$A$2)").getValue())
        .isEqualTo(annuity)
        .isPositive();
    EmptyCellSearch search =
        new EmptyCellSearch(
            document,
            Set.of(
                new DoubtfulZero(CellFunction.ANNUITY, 1),
                new DoubtfulZero(CellFunction.ANNUITY, 2)));
    assertThat(search.warnings()).isEmpty();
    assertThat(shows(Notices.EMPTY_CELLS)).isFalse();

    enter("E3", "=1*MORT.ANNUITY(A2:B112;65;D1)").getValue();
    enter("E4", "=MORT.ANNUITY(A2:B112;65;VLOOKUP(65;A2:C112;3;0))").getValue();
    while (!shows(Notices.EMPTY_CELLS)) {
      Thread.sleep(50);
    }
    assertThat(search.warnings())
        .satisfiesExactly(
            first -> assertThat(first).startsWith("Sheet1.E3: The cell D1 for `interest` is empty"),
            second -> assertThat(second).startsWith("Sheet1.E4: A 0 in `interest` may stand for"));

    enter("B72", "");
    enter("F1", "=MORT.ANNUITY(A2:B112;65;0.03)").getValue();
    assertThat(text(enter("F2", "=MORT.WHY(F1)"))).contains("70");
  }

  @Test
  void tenThousandFormulasRecalculate() throws Exception {
    openTable();
    XCellRange cells = sheet("Sheet1").getCellRangeByName("E1:E10000");
    Uno.as(XCellRangeFormula.class, cells)
        .setFormulaArray(
            IntStream.range(0, 10_000)
                .mapToObj(i -> new String[] {"=MORT.INSURANCE($A$2:$B$112;" + i / 100.0 + ";0)"})
                .toArray(String[][]::new));
    long start = System.nanoTime();
    Uno.as(XCalculatable.class, document).calculateAll();
    System.out.printf("10,000 formulas took %d ms.%n", (System.nanoTime() - start) / 1_000_000);
    assertThat(enter("D1", "=SUM(E1:E10000)").getValue()).isCloseTo(10_000, within(1e-6));
  }

  private XShape firstShape(String sheet) throws Exception {
    return Uno.as(
        XShape.class, Uno.as(XDrawPageSupplier.class, sheet(sheet)).getDrawPage().getByIndex(0));
  }

  private void runScript() {
    XFrame frame = Uno.as(XModel.class, document).getCurrentController().getFrame();
    frame.activate();
    Uno.make(XDispatchHelper.class, "frame.DispatchHelper", office.context)
        .executeDispatch(
            Uno.as(XDispatchProvider.class, frame),
            "service:org.mortlang.RunScript?run",
            "_self",
            0,
            new PropertyValue[0]);
  }

  @Test
  void theCommandRunsTheScriptOfTheOpenWorkbook() throws Exception {
    Files.createDirectories(folder.resolve("data"));
    Files.copy(
        LibreOffice.ROOT.resolve("examples/data/denmark.csv"), folder.resolve("data/denmark.csv"));
    commandLine(Files.readString(LibreOffice.ROOT.resolve("examples/make-workbook.mort")));
    document = office.open(folder.resolve("out/make-workbook.xlsx").toUri().toString());
    cell("Mort", "A20").setFormula("m = fit lee_carter to (load workbook with sheet: 'Data')");
    cell("Mort", "A21").setFormula("q = qx((simulate m), 65, 2013..2050)");
    cell("Mort", "A22")
        .setFormula("write {Model: m, Outlook: q, Draws: q[2050], Note: '=1+1'} to workbook");
    cell("Mort", "A23").setFormula("cost = v(annuity(pension))");
    runScript();
    int charts =
        Uno.as(XTableChartsSupplier.class, sheet("Model")).getCharts().getElementNames().length;
    cell("Inputs", "B5").setValue(0.04);
    Uno.set(cell("Note", "A6"), "CellBackColor", 0xFFFF00);
    firstShape("Outlook").setPosition(new Point(30_000, 20_000));
    runScript();
    assertThat(Uno.get(cell("Note", "A6"), "CellBackColor")).isEqualTo(0xFFFF00);
    assertThat(firstShape("Outlook").getPosition().Y).isCloseTo(20_000, within(10));
    assertThat(shows(InfobarType.DANGER)).isFalse();
    assertThat(Uno.as(XTableChartsSupplier.class, sheet("Model")).getCharts().getElementNames())
        .hasSize(charts)
        .hasSize(3);
    assertThat(text(cell("Note", "A6"))).isEqualTo("=1+1");
    assertThat(cell("Life table", "D7").getFormula()).startsWith("=");
    assertThat(cell("Life table", "D7").getValue()).isBetween(99_000.0, 100_000.0);

    Path saved = Path.of("target/calc.xlsx").toAbsolutePath();
    save(saved, "Calc MS Excel 2007 XML");
    save(saved.resolveSibling("calc.ods"), "calc8");
    JsonObject again =
        JsonParser.parseString(office.mort("run", saved.toString(), "--json")).getAsJsonObject();
    assertThat(cell("Inputs", "B7").getValue())
        .isEqualTo(again.getAsJsonObject("values").get("cost").getAsDouble());

    cell("Mort", "A24").setFormula("x = load 'other.csv'");
    runScript();
    assertThat(shows(InfobarType.DANGER)).isTrue();
  }
}
