package org.mortlang.internal.excel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mortlang.internal.excel.HandMade.rows;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.apache.poi.ss.usermodel.CellPropertyType;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is not Mort's to change. */
class ObstaclesTest {
  private Folder folder;

  @BeforeEach
  void enter(@TempDir Path root) {
    folder = new Folder(root);
  }

  private void crowdedSheet() throws IOException {
    new HandMade()
        .sheet(
            "In",
            rows(
                    "A1 age",
                    "B1 2020",
                    "A2 60",
                    "B2 1",
                    "A4 Total",
                    "D2 <f t='array' ref='D2:D3'>A1:A2</f>",
                    "F2 <f t='dataTable' ref='F2:F3' r1='A2'/>")
                + "<mergeCells><mergeCell ref='H1:I2'/></mergeCells>")
        .withPart(
            "table",
            "table",
            "displayName='T' ref='A1:B4' totalsRowCount='1'",
            "<tableColumns><tableColumn name='age'/><tableColumn name='2020'/></tableColumns>")
        .withPart(
            "pivotTable",
            "pivotTableDefinition",
            "",
            "<location ref='K3:L9' rowPageCount='1' colPageCount='1'/>")
        .save(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'age' | B1 | the heading "2020" of the Excel table "T" (B1 on the sheet "In")
          table({age: [1], sum: [2]}) | A1 | the heading "2020"
          [1, 2, 3] | B2 | the totals of the Excel table "T" (A4:B4
          1 | D3 | an array formula (D2:D3
          1 | F3 | a What-If table (F2:F3
          1 | I2 | a merged cell (H1:I2
          [1, 2] | H1 | a merged cell
          1 | L5 | a pivot table (K3:L9
          1 | L1 | a pivot table (K1:L1
          """)
  void theseAreRefusedByName(String value, String cell, String message) throws IOException {
    crowdedSheet();
    folder.assertRefuses("write %s to 'book.xlsx' with at: '%s'".formatted(value, cell), message);
  }

  @Test
  void aTableTakesItsOwnHeadingsAndAMergedCellItsFirst() throws IOException {
    crowdedSheet();
    String write = "write table({Age: [60, 61], '2020': [1, %s]}) to 'book.xlsx' with at: 'A1'\n";
    folder.run(write.formatted(2) + write.formatted(3) + "write 9 to 'book.xlsx' with at: 'H1'");
    assertThat(folder.sheet(1)).contains("<t>age</t>", "<v>3</v>", "<v>9</v>");
    assertThat(folder.warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "Inputs!A1, 1 locked cell there (A1)",
    "Input!A1, did you mean \"Inputs\"?",
    "In puts!A1, did you mean \"Inputs\"?",
    "Inputs!B1, ''",
    "Outputs!A1, ''",
    "Inputs 2!A1, ''"
  })
  void lockedCellsAndNearNamesGetAWarning(String at, String warning) throws IOException {
    new HandMade()
        .sheet(
            "Inputs",
            "<cols><col min='2' max='2' style='1'/></cols><sheetData/><sheetProtection sheet='1'/>")
        .part(
            "xl/workbook.xml",
            "styles",
            "xl/styles.xml",
            "styleSheet",
            "",
            "<cellXfs><xf/><xf><protection locked='0'/></xf></cellXfs>")
        .save(folder);
    folder.run("write 1 to 'book.xlsx' with at: '" + at + "'");
    assertThat(folder.warnings)
        .hasSize(warning.isEmpty() ? 0 : 1)
        .allMatch(each -> each.contains(warning));
  }

  @ParameterizedTest
  @ValueSource(strings = {"xlMacrosheet", "dialogsheet", "chartsheet"})
  void sheetsOfOtherKindsCount(String kind) throws IOException {
    new HandMade()
        .sheet("Old", kind, "")
        .sheet("Model", rows("A1 mine"))
        .then("<definedNames><definedName name='n' localSheetId='1'>1</definedName></definedNames>")
        .save(folder);
    String model = folder.sheet(2);
    folder.run("write {A: 1} to 'book.xlsx'\nwrite {B: 1} to 'book.xlsx'");
    assertThat(folder.sheet(2)).isEqualTo(model);
    assertThat(folder.parts("book.xlsx").get("xl/workbook.xml"))
        .containsSubsequence(
            "\"A\" sheetId=\"3\"", "\"B\" sheetId=\"5\"", "\"About\" sheetId=\"4\"")
        .contains(
            "\"n\" localSheetId=\"1\"",
            "\"Mort_sheet\" localSheetId=\"3\">'B'",
            "\"Mort_about\" localSheetId=\"4\">'About'");
    folder.assertRefuses("write 1 to 'book.xlsx' with at: 'Old!A1'", "The sheet \"Old\" is");
  }

  @Test
  void manualCalculationGroupsAndTheIdsOfShapesStay() throws IOException {
    String cols = "<col min=\"1\" max=\"3\" width=\"30\" outlineLevel=\"1\"/>";
    new HandMade()
        .sheet(
            "In",
            "<cols>%s</cols><sheetData><row r='2' outlineLevel='1'/></sheetData><drawing r:id='r1'/>"
                .formatted(cols))
        .withPart(
            "drawing",
            "wsDr",
            "xmlns='http://schemas.openxmlformats.org/drawingml/2006/spreadsheetDrawing'",
            "<mc:AlternateContent xmlns:mc='m'><mc:Choice><cNvPr id='2'"
                + " name='Slicer'/></mc:Choice></mc:AlternateContent>")
        .then("<calcPr calcMode='manual'/>")
        .save(folder);
    folder.run("for n in [5, 2] { write line(1..n) to 'book.xlsx' with at: 'In!A1' }");
    folder.run("write [1] to 'book.xlsx' with at: 'In!A1'");
    assertThat(folder.sheet(1)).contains("<row r=\"2\" outlineLevel=\"1\">", cols);
    folder.run("write line(1..2) to 'book.xlsx' with at: 'In!A1'");
    Map<String, String> parts = folder.parts("book.xlsx");
    assertThat(parts.get("xl/workbook.xml")).contains("<calcPr calcMode=\"manual\"/>");
    assertThat(parts.get("xl/drawing1.xml"))
        .containsOnlyOnce("id=\"2\"")
        .containsOnlyOnce("Mort 1");
    assertThat(parts.keySet()).filteredOn(part -> part.startsWith("xl/charts/")).hasSize(1);
  }

  @Test
  void aSheetWithPrefixesAndWithoutAddressesIsEdited() throws IOException {
    new HandMade().sheet("In", "").save(folder);
    Map<String, String> parts = folder.parts("book.xlsx");
    parts.put(
        "xl/worksheets/sheet1.xml",
        """
        <x:worksheet xmlns:x='http://schemas.openxmlformats.org/spreadsheetml/2006/main'><x:sheetData>
        <x:row><x:c><x:v>1</x:v></x:c><x:c><x:f>A1*2</x:f><x:v>2</x:v></x:c></x:row></x:sheetData></x:worksheet>\
        """);
    folder.zip("book.xlsx", parts);
    folder.run("write [4, 'long enough to widen'] to 'book.xlsx' with at: 'A1'");
    assertThat(folder.sheet(1)).doesNotContainPattern("<[a-w]");
    assertThat(folder.cells("In").rows().get(0)).containsExactly(4.0, 8.0);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void datesStayDatesAndTextStaysText(boolean from1904) throws IOException {
    folder.save(
        "in.xlsx",
        new XSSFWorkbook(),
        book -> {
          XSSFSheet sheet = book.createSheet("In");
          Folder.fill(
              sheet,
              Folder.row("n", "born", "code"),
              Folder.row(1, 22053, "1960-05-17"),
              Folder.row(2, 22053.75, "x"),
              Folder.row(3, 100, "y"));
          for (int row = 1; row <= 3; row++) {
            CellUtil.setCellStyleProperty(
                sheet.getRow(row).getCell(1), CellPropertyType.DATA_FORMAT, (short) 22);
          }
        });
    new HandMade()
        .sheet("In", rows())
        .then(from1904 ? "<workbookPr date1904='1'/>" : "")
        .save(folder);
    folder.run(
        """
        t = load 'in.xlsx' with as: 'table'
        check t.born[1] == '1960-05-17'
        write t to 'book.xlsx' with at: 'In!A1'
        write [d for d in t.born][1] to 'book.xlsx' with at: 'In!E1'
        back = load 'book.xlsx' with range: 'In!A1:C4', as: 'table'
        check sum(back.born == t.born) == 3
        """);
    // 17 May 1960 is day 22,053 from 1900, and the count from 1904 is 1,462 days less.
    double day = from1904 ? 22053 - 1462 : 22053;
    XSSFSheet sheet = folder.open("book.xlsx").getSheet("In");
    assertThat(sheet.getRow(1).getCell(1).getNumericCellValue()).isEqualTo(day);
    assertThat(sheet.getRow(0).getCell(4).getNumericCellValue()).isEqualTo(day);
    assertThat(sheet.getRow(2).getCell(1).getNumericCellValue()).isEqualTo(day + 0.75);
    assertThat(sheet.getRow(1).getCell(2).getCellType()).isEqualTo(CellType.STRING);
    assertThat(sheet.getRow(3).getCell(1).getCellType())
        .isEqualTo(from1904 ? CellType.STRING : CellType.NUMERIC);
  }

  @Test
  void aNewWorkbookHasTheDefaultCellStyle() throws IOException {
    folder.run("write 1 to 'book.xlsx'");
    assertThat(folder.parts("book.xlsx").get("xl/styles.xml"))
        .contains("<cellStyle name=\"Normal\" xfId=\"0\" builtinId=\"0\"/>");
  }
}
