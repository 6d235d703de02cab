package org.mortlang.internal.excel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.mortlang.internal.excel.Folder.fill;
import static org.mortlang.internal.excel.Folder.row;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.usermodel.CellPropertyType;
import org.apache.poi.ss.usermodel.DataConsolidateFunction;
import org.apache.poi.ss.usermodel.DataValidationHelper;
import org.apache.poi.ss.usermodel.Name;
import org.apache.poi.ss.util.AreaReference;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellRangeAddressList;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFDrawing;
import org.apache.poi.xssf.usermodel.XSSFRichTextString;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mortlang.internal.cells.Book;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.excel.read.WorkbookReader;

/** What someone else made is still there after Mort has written beside it. */
class WritingBackTest {
  private static final String RESULTS = "write {Results: series(1..%s, 1..%<s)} to '%s'";
  private static final Path REAL = Path.of("../../shared/data/workbooks");

  private Folder folder;

  @BeforeEach
  void enter(@TempDir Path root) {
    folder = new Folder(root);
  }

  /** Every part is the same, byte for byte, but the lists of sheets and styles, which grow. */
  private void assertKept(String name) throws Exception {
    Map<String, String> before = folder.parts(name);
    List<String> cells = cells(name);
    folder.run(RESULTS.formatted(9, name) + "\n" + RESULTS.formatted(3, name));
    Map<String, String> after = folder.parts(name);
    for (String part : before.keySet()) {
      if (!part.matches(
          "xl/(workbook|styles).xml|xl/_rels/workbook.xml.rels|.Content_Types..xml")) {
        assertThat(after.get(part)).as(part).isEqualTo(before.get(part));
      }
    }
    assertThat(cells(name)).containsAll(cells);
    assertThat(after.keySet())
        .filteredOn(part -> part.matches("xl/charts/chart\\d+.xml") && !before.containsKey(part))
        .hasSize(1);
  }

  /** Each cell with its format, each name, and each column's width. */
  private List<String> cells(String name) throws IOException {
    List<String> cells = new ArrayList<>();
    try (XSSFWorkbook book = folder.open(name)) {
      book.getAllNames()
          .forEach(
              defined ->
                  cells.add(
                      defined.getNameName()
                          + defined.getSheetIndex()
                          + defined.getRefersToFormula()));
      book.forEach(
          sheet -> {
            List<String> own = new ArrayList<>();
            sheet.forEach(
                row ->
                    row.forEach(
                        cell ->
                            own.add(
                                cell.getAddress()
                                    + "|"
                                    + cell
                                    + "|"
                                    + cell.getCellStyle().getIndex()
                                    + cell.getCellStyle().getDataFormatString()
                                    + sheet.getColumnWidth(cell.getColumnIndex()))));
            cells.add(sheet.getSheetName() + own);
          });
    }
    return cells;
  }

  @ParameterizedTest
  @ValueSource(strings = {"austria-annuities.xlsx", "lifelib-basic-term.xlsx"})
  void realModelsAreKeptPartByPart(String name) throws Exception {
    assumeTrue(Files.isDirectory(REAL), "../shared/data/workbooks is not here");
    Files.write(folder.file(name), Files.readAllBytes(REAL.resolve(name)));
    assertKept(name);
  }

  @Test
  void commentsValidationsPivotTablesAndMacrosAreKept() throws Exception {
    folder.run("write line([1, 2]) to 'book.xlsm' with at: 'Model!H1'");
    folder.save(
        "book.xlsm",
        folder.open("book.xlsm"),
        book -> {
          book.removeSheetAt(book.getSheetIndex("About"));
          XSSFSheet sheet = book.getSheet("Model");
          fill(sheet, row("kind", "amount"), row("a", 1), row("b", "=B2*2"));
          XSSFDrawing drawing = sheet.createDrawingPatriarch();
          drawing
              .createCellComment(drawing.createAnchor(0, 0, 0, 0, 1, 1, 3, 3))
              .setString(new XSSFRichTextString("Checked"));
          DataValidationHelper rules = sheet.getDataValidationHelper();
          sheet.addValidationData(
              rules.createValidation(
                  rules.createExplicitListConstraint(new String[] {"a", "b"}),
                  new CellRangeAddressList(1, 2, 0, 0)));
          sheet
              .getSheetConditionalFormatting()
              .addConditionalFormatting(
                  new CellRangeAddress[] {CellRangeAddress.valueOf("B2:B3")},
                  sheet.getSheetConditionalFormatting().createConditionalFormattingRule("B2>1"));
          book.createSheet("Pivot")
              .createPivotTable(
                  new AreaReference("A1:B3", SpreadsheetVersion.EXCEL2007),
                  new CellReference("A1"),
                  sheet)
              .addColumnLabel(DataConsolidateFunction.SUM, 1);
          try {
            book.setVBAProject(new ByteArrayInputStream("macros".getBytes(StandardCharsets.UTF_8)));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
    assertThat(folder.parts("book.xlsm").keySet().toString())
        .contains("vbaProject", "pivotTable", "comments");
    assertKept("book.xlsm");
  }

  private void model() throws IOException {
    folder.save(
        "book.xlsx",
        new XSSFWorkbook(),
        book -> {
          Name name = book.createName();
          XSSFSheet sheet = book.createSheet("Model");
          name.setNameName("target");
          name.setRefersToFormula("Model!$A$1:$A$2");
          fill(sheet, row(1, "=C1+1", "=SUM(target)", "=7*6"), row(2), row("keep"));
          CellUtil.setCellStyleProperty(
              sheet.getRow(0).getCell(0), CellPropertyType.DATA_FORMAT, (short) 4);
          book.getCreationHelper().createFormulaEvaluator().evaluateAll();
        });
  }

  @Test
  void whatDependsOnNewValuesIsNotStale() throws IOException {
    model();
    folder.run(
        "write [10, 20] to 'book.xlsx' with at: 'target'\n"
            + "write [5] to 'book.xlsx' with at: 'target'");
    try (XSSFWorkbook book = folder.open("book.xlsx")) {
      XSSFRow row = book.getSheet("Model").getRow(0);
      assertThat(IntStream.range(0, 4).mapToObj(column -> row.getCell(column).getRawValue()))
          .containsExactly("5", null, null, "42.0");
      assertThat(row.getCell(0).getCellStyle().getDataFormat()).isEqualTo((short) 4);
    }
    Book read =
        new WorkbookReader()
            .read("book.xlsx", folder.read(folder.file("book.xlsx")), sheet -> true);
    assertThat(read.sheets().get(0).rows().get(0)).containsExactly(5.0, 6.0, 5.0, 42.0);

    assertThat(folder.warnings).isEmpty();
  }

  @Test
  void aNameIsNotOverrunAndACellOnlyWithAWarning() throws IOException {
    model();
    byte[] before = folder.read(folder.file("book.xlsx"));
    assertThatThrownBy(() -> folder.run("write [1, 2, 3] to 'book.xlsx' with at: 'target'"))
        .hasMessageContaining("does not fit")
        .hasMessageContaining("A3");
    assertThat(folder.file("book.xlsx")).hasBinaryContent(before);
    folder.run("write [8, 9] to 'book.xlsx' with at: 'A2'");
    assertThat(folder.warnings).singleElement().asString().contains("overwrote 1 cell", "A3");
  }

  @Test
  void cellsAddedToMortsSheetStayOrStopTheWrite() throws IOException {
    folder.run(RESULTS.formatted(5, "book.xlsx"));
    folder.save(
        "book.xlsx",
        folder.open("book.xlsx"),
        book -> CellUtil.createCell(CellUtil.getRow(12, book.getSheet("Results")), 1, "my note"));
    folder.run(RESULTS.formatted(2, "book.xlsx"));
    try (XSSFWorkbook book = folder.open("book.xlsx")) {
      Sheet results = folder.cells("Results");
      assertThat(IntStream.range(5, results.height()).mapToObj(row -> results.cell(row, 1)))
          .containsExactly(1.0, 2.0, null, null, null, null, null, "my note");
      assertThat(book.getSheet("Results").getDrawingPatriarch().getCharts()).hasSize(1);
    }
    assertThatThrownBy(() -> folder.run(RESULTS.formatted(20, "book.xlsx")))
        .hasMessageContaining("B13");
  }

  @ParameterizedTest
  @ValueSource(strings = {"~$book.xlsx", ".~lock.book.xlsx#"})
  void aWorkbookThatIsOpenIsLeftWhole(String lock) throws IOException {
    model();
    byte[] before = folder.read(folder.file("book.xlsx"));
    Files.createFile(folder.file(lock));
    assertThatThrownBy(() -> folder.run(RESULTS.formatted(2, "book.xlsx")))
        .hasMessageContaining("is open");
    assertThat(folder.file("book.xlsx")).hasBinaryContent(before);
  }

  @Test
  void liveCashFlowsFollowTheirInterest() throws IOException {
    Object expected =
        folder
            .run(
                """
                def v(contract, rate) = value contract on gompertz(1e-4, 1.1) with age: 60, interest: rate
                write v(cashflows(annuity(per_year: 2)), 3%) to 'book.xlsx' with sheet: 'Flows', live: true
                x = v(annuity(per_year: 2), 5%)
                """)
            .get("x");
    try (XSSFWorkbook book = folder.open("book.xlsx")) {
      XSSFRow first = book.getSheet("Flows").getRow(5);
      assertThat(first.getCell(5).getNumericCellValue()).isEqualTo(0.03);
      first.getCell(5).setCellValue(0.05);
      assertThat(
              book.getCreationHelper()
                  .createFormulaEvaluator()
                  .evaluate(first.getCell(6))
                  .getNumberValue())
          .isCloseTo((Double) expected, within(1e-11));
    }
  }
}
