package org.mortlang.internal.excel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xssf.usermodel.XSSFChart;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.data.Column;

class WorkbookTest {
  private Folder folder;

  @BeforeEach
  void enter(@TempDir Path root) {
    folder = new Folder(root);
  }

  private static List<String> names(XSSFWorkbook book) {
    return IntStream.range(0, book.getNumberOfSheets()).mapToObj(book::getSheetName).toList();
  }

  private static List<String> lines(XSSFSheet sheet) {
    List<String> lines = new ArrayList<>();
    sheet.forEach(row -> lines.add(row.getCell(0) + "|" + row.getCell(1)));
    return lines;
  }

  @Test
  void textStaysTextAndNumbersKeepEveryDigit() throws IOException {
    Map<String, Object> values =
        folder.run(
            """
            t = table({name: ["=1+1", "007", " _x0041_\u0001 ", "Ærø <&>"], amount: [0.1 + 0.2, 1e-300, -5, 1e22], paid: [true, false, true, true]})
            write t to "book.xlsx"
            back = load "book.xlsx"
            same = sum(back.name == t.name) + sum(back.amount == t.amount) + sum(back.paid == t.paid)
            """);
    assertThat(values).containsEntry("same", 12.0);
    assertThat(
            folder
                .open("book.xlsx")
                .getSheet("Table")
                .getRow(Sheet.HEADING_ROW + 1)
                .getCell(0)
                .getCellType())
        .isEqualTo(CellType.STRING);
  }

  @Test
  void anOpenGroupSurvivesTheRoundTrip() throws IOException {
    Files.writeString(folder.file("rates.csv"), "age,mx\n99,0.4\n100+,1.25");
    assertThat(
            folder
                .run(
                    """
                    rates = load "rates.csv"
                    write {Rates: rates, Table: life_table(rates)} to "book.xlsx"
                    x = [(value life_expectancy() on (load "book.xlsx" with sheet: s) with age: 100) for s in ["Rates", "Table"]]
                    """)
                .get("x"))
        .satisfies(
            x ->
                assertThat(((Column) x).numbers())
                    .containsExactly(new double[] {0.8, 0.8}, within(1e-12)));
  }

  @Test
  void writingAgainReplacesOnlyMortsOwnSheets() throws Exception {
    folder.save(
        "book.xlsx",
        new XSSFWorkbook(),
        book -> book.createSheet("About").createRow(0).createCell(0).setCellFormula("1+1"));
    folder.run("write {A: line(1..9), B: line(1..3)} to 'book.xlsx'");
    folder.run("param k = 2\nwrite {A: [k]} to 'book.xlsx'");
    int styles = folder.open("book.xlsx").getNumCellStyles();
    folder.run("param k = 3\nwrite {A: [k]} to 'book.xlsx'");

    XSSFWorkbook book = folder.open("book.xlsx");
    assertThat(names(book)).containsExactly("About", "A", "B", "About Mort");
    assertThat(book.getSheet("About").getRow(0).getCell(0).getCellFormula()).isEqualTo("1+1");
    assertThat(book.getSheet("A").getLastRowNum()).isEqualTo(Sheet.HEADING_ROW + 1);
    assertThat(book.getNumCellStyles()).isEqualTo(styles);
    OPCPackage parts = book.getPackage();
    assertThat(parts.getPartsByName(Pattern.compile("/xl/charts/[^/]*"))).hasSize(1);
    assertThat(lines(book.getSheet("About Mort")))
        .containsSubsequence(
            "Sheet|A",
            "Parameter|k = 3",
            "Sheet|B",
            "line 1|write {A: line(1..9), B: line(1..3)} to 'book.xlsx'")
        .doesNotContain("Parameter|k = 2");
  }

  @Test
  void aFailedWriteLeavesTheFileWhole() throws IOException {
    folder.save("book.xlsx", new XSSFWorkbook(), book -> book.createSheet("Mine"));
    byte[] before = Files.readAllBytes(folder.file("book.xlsx"));
    assertThatThrownBy(() -> folder.run("write {New: 1, mine: 2} to 'book.xlsx'"))
        .hasMessageContaining("\"Mine\" that Mort did not write");
    assertThatThrownBy(() -> folder.run("write 1..2e6 to 'book.xlsx'"))
        .hasMessageContaining("A sheet holds 1,048,571 rows");
    assertThat(folder.file("book.xlsx")).hasBinaryContent(before);
    Files.writeString(folder.file("book.xlsx"), "notes");
    assertThatThrownBy(() -> folder.run("write 1 to 'book.xlsx'"))
        .hasMessageContaining("left as it is");
  }

  @Test
  void aboutNamesInputsByTheirFingerprintsAndListsWarnings() throws IOException {
    Files.writeString(folder.file("in.csv"), "abc");
    folder.run("t = load 'in.csv'\nwrite {'a/b': 1} to 'book.xlsx'");
    // The SHA-256 of "abc" is the first example in FIPS 180-2.
    assertThat(lines(folder.open("book.xlsx").getSheet("About")))
        .contains(
            "Version|Mort 0.1.0",
            "Input|in.csv",
            "SHA-256|ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad",
            "Warning|" + folder.warnings.get(0));
    assertThat(names(folder.open("book.xlsx"))).containsExactly("a b", "About");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "line(s, log_y: true)|lineChart",
        "scatter(s.labels, s)|scatterChart",
        "bar(s) + line(s)|barChart",
        "s|lineChart"
      })
  void chartsPointAtCellsAndCoverNone(String chart, String element) throws IOException {
    folder.run("s = series(2000..2002, [5, 6, 8])\nwrite {\"It's\": " + chart + "} to 'book.xlsx'");
    XSSFSheet sheet = folder.open("book.xlsx").getSheetAt(0);
    XSSFChart drawn = sheet.getDrawingPatriarch().getCharts().get(0);
    String xml = drawn.getCTChart().xmlText();
    assertThat(xml).contains(element);
    Matcher cells =
        Pattern.compile("(?s)(?:val|yVal)>.*?'It''s'!\\$(\\w+)\\$6:\\$\\w+\\$8")
            .matcher(
                xml.substring(xml.indexOf(element.equals("scatterChart") ? "yVal>" : ":val>")));
    assertThat(cells.find()).isTrue();
    int column = CellReference.convertColStringToIndex(cells.group(1));
    assertThat(
            IntStream.range(5, 8)
                .mapToDouble(row -> sheet.getRow(row).getCell(column).getNumericCellValue()))
        .containsExactly(5.0, 6.0, 8.0);
    int under =
        sheet.getDrawingPatriarch().getCTDrawing().getTwoCellAnchorArray(0).getFrom().getCol();
    sheet.forEach(
        row ->
            assertThat(row.getRowNum() < Sheet.HEADING_ROW || row.getCell(under) == null).isTrue());
    assertThat(sheet.getPaneInformation().isFreezePane()).isTrue();
  }

  @Test
  void aHeatMapIsAColourScale() throws IOException {
    folder.run(
        "write heatmap(wide(table({age: [1, 2], year: [2000, 2001], value: [-1, 2]}))) to"
            + " 'book.xlsx'");
    assertThat(
            folder
                .open("book.xlsx")
                .getSheetAt(0)
                .getSheetConditionalFormatting()
                .getConditionalFormattingAt(0)
                .getRule(0)
                .getColorScaleFormatting()
                .getColors())
        .hasSize(3);
  }

  @Test
  void formulasWithoutValuesAreCalculatedAndErrorCellsNamed() throws IOException {
    Function<String, Consumer<XSSFWorkbook>> rates =
        formula ->
            book -> {
              book.createSheet("Cover").createRow(3).createCell(1).setCellValue("Our tables");
              XSSFSheet sheet = book.createSheet("Rates");
              sheet.createRow(1).createCell(1).setCellValue("Age");
              sheet.getRow(1).createCell(2).setCellValue("qx");
              sheet.createRow(2).createCell(1).setCellValue("60");
              sheet.getRow(2).createCell(2).setCellFormula(formula);
            };
    folder.save("book.xlsx", new XSSFWorkbook(), rates.apply("1/8"));
    assertThat(folder.run("x = qx((load 'book.xlsx'), 60)")).containsEntry("x", 0.125);
    folder.save("book.xlsx", new XSSFWorkbook(), rates.apply("1/0"));
    assertThatThrownBy(() -> folder.run("x = load 'book.xlsx'"))
        .hasMessageContaining("sheet \"Rates\", cell C3: \"#DIV/0!\"");
    Files.write(
        folder.file("book.xlsx"), Arrays.copyOf(Files.readAllBytes(folder.file("book.xlsx")), 900));
    assertThatThrownBy(() -> folder.run("x = load 'book.xlsx'")).hasMessageContaining("is damaged");
  }
}
