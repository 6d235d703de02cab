package org.mortlang.internal.excel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mortlang.internal.excel.HandMade.rows;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.data.Column;

/** A stored result goes if it depends on what Mort wrote, and only then. */
class StaleValuesTest {
  private static final String WRITE = "write 200 to 'book.xlsx' with at: 'D!B3'";

  private Folder folder;

  @BeforeEach
  void enter(@TempDir Path root) {
    folder = new Folder(root);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          D!B3 | true
          D!B2+D!C3+B3 | false
          SUM(d!B:B) | true
          SUM(D!$3:$3) | true
          SUM(D!C:D,D!4:9) | false
          "D!B3"&'It''s'!B3 | false
          [1]D!B3+'[1]D'!B3 | false
          SUM('D:It''s'!B3) | true
          SUM(In:D!B3) | true
          SUM(In:D!C3) | false
          SUMIF(D!A1:A3,"x",D!B1) | true
          SUMIF(D!A1:A2,"x",D!B1) | false
          AVERAGEIF(keys,"x",D!B1) | true
          LOOKUP(1,D!A1:A3,D!B1:B2) | true
          SUM(D!B1:INDEX(D!B5:B9,2)) | true
          SUM(INDEX(D!A1:A2,1):INDEX(D!C5:C9,2)) | true
          SUM(D!C1:INDEX(D!C5:C9,2)) | false
          SUM(top:D!B9) | true
          SUM(OFFSET(D!A1,2,1)) | true
          SUM(OFFSET(A9,2,1)) | false
          INDIRECT(A9) | true
          INDIRECT("D!B3") | true
          INDIRECT("D!B4") | false
          INDIRECT("D!B"&A9) | true
          INDIRECT("'It''s'!B"&A9) | false
          _xlfn.LET(_xlpm.x,D!B2,_xlpm.x*2) | false
          _xlfn.LET(_xlpm.x,D!B3,_xlpm.x*2) | true
          _xlfn.LET(_xlpm.x,D!B1,_xlpm.y,D!B9,SUM(_xlpm.x:_xlpm.y)) | true
          twice(2) | true
          SUM(keys) | false
          below | true
          local | true
          'It''s'!local | false
          loop | false
          SUM(T[amount]) | true
          SUM(T) | true
          SUM(T[key]) | false
          SUM(T[[#All],[key]:[amount]]) | true
          T[[#This Row],[amount]] | false
          SUM({1,2;3,4})*1E+3+IFERROR(#REF!,#N/A) | false
          """)
  void aFormulaIsStaleIfItCanReadTheCell(String formula, boolean stale) throws IOException {
    new HandMade()
        .sheet("In", rows("A2 =" + formula))
        .sheet("D", rows("A1 key", "B1 amount", "B3 1"))
        .withPart(
            "table",
            "table",
            "displayName='T' ref='A1:B4'",
            "<tableColumns><tableColumn name='key'/><tableColumn name='amount'/></tableColumns>")
        .sheet("It's", rows())
        .then(
            """
            <definedNames><definedName name='keys'>D!$A$1:$A$3</definedName>\
            <definedName name='top'>D!$B$1</definedName>\
            <definedName name='below'>D!B2</definedName>\
            <definedName name='loop'>loop+1</definedName>\
            <definedName name='local'>1</definedName>\
            <definedName name='local' localSheetId='0'>D!$B$3</definedName>\
            <definedName name='twice'>_xlfn.LAMBDA(_xlpm.x,_xlpm.x*D!$B$3)</definedName></definedNames>\
            """)
        .save(folder);
    String before = folder.sheet(1);
    folder.run(WRITE);
    assertThat(folder.sheet(1).contains("<v>7</v>")).isEqualTo(!stale);
    assertThat(folder.sheet(1).equals(before)).isEqualTo(!stale);
  }

  /** Against the closure of the same graph, worked out cell by cell. */
  @Property(seed = "15", tries = 40)
  void exactlyTheCellsThatDependOnAChangeLoseTheirResults(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<String> sheets = List.of("In", "D");
    Map<Area, Area> reads = new HashMap<>();
    Area written = new Area("D", 2, 1, 2, 1);
    for (int i = 0; i < 150; i++) {
      int row = random.nextInt(40);
      int column = random.nextInt(4);
      int top = random.nextInt(40);
      int left = random.nextInt(4);
      int bottom = top + random.nextInt(1 << random.nextInt(6));
      reads.put(
          new Area(sheets.get(random.nextInt(2)), row, column, row, column),
          new Area(sheets.get(random.nextInt(2)), top, left, bottom, left + random.nextInt(3) / 2));
    }
    reads.remove(written);
    Set<Area> stale = new HashSet<>(Set.of(written));
    for (int known = 0; known < stale.size(); ) {
      known = stale.size();
      reads.forEach(
          (cell, range) -> {
            if (stale.stream()
                .anyMatch(
                    each ->
                        each.sheet().equals(range.sheet())
                            && range.contains(each.top(), each.left()))) {
              stale.add(cell);
            }
          });
    }
    HandMade book = new HandMade();
    for (String sheet : sheets) {
      book.sheet(
          sheet,
          rows(
              reads.keySet().stream()
                  .filter(cell -> cell.sheet().equals(sheet))
                  .map(cell -> cell + " =SUM(" + reads.get(cell).absolute() + ")")
                  .toArray(String[]::new)));
    }
    folder = Folder.inMemory();
    book.save(folder);
    folder.run(WRITE);
    List<String> after = List.of(folder.sheet(1), folder.sheet(2));
    for (Area cell : reads.keySet()) {
      assertThat(Folder.cell(after.get(sheets.indexOf(cell.sheet())), cell).contains("<v>"))
          .as(cell.absolute())
          .isEqualTo(!stale.contains(cell));
    }
  }

  private Object column(String name) throws IOException {
    Object column =
        folder.run("x = (load 'book.xlsx' with sheet: 'In', as: 'table')." + name).get("x");
    return ((Column) column).numbers();
  }

  @Test
  void aSpilledResultIsCalculatedWholeOrIsAnError() throws IOException {
    for (String function : List.of("", "_xlfn._xlws.SORT")) {
      new HandMade()
          .sheet(
              "In",
              rows(
                  "A1 n",
                  "B1 scaled",
                  "A2 1",
                  "A3 2",
                  "B3 4",
                  "B2 <f t='array' ref='B2:B3'>" + function + "(A2:A3*D!B3)</f><v>2</v>"))
          .sheet("D", rows("B3 2"))
          .save(folder);
      folder.run(WRITE);
      if (function.isEmpty()) {
        assertThat(column("scaled")).isEqualTo(new double[] {200, 400});
      } else {
        assertThatThrownBy(() -> column("scaled")).hasMessageContainingAll("B2", "B3");
      }
    }
  }

  @Test
  void aStaleWhatIfTableIsNeverTakenForZeros() throws IOException {
    new HandMade()
        .sheet("In", rows("A1 total", "A2 <f>SUM(D!E5:E6)</f><v>50</v>"))
        .sheet(
            "D",
            rows(
                "A1 2",
                "B3 10",
                "E3 =A1*B3",
                "D4 1",
                "D5 2",
                "D6 3",
                "E5 20",
                "E6 30",
                "E4 <f t='dataTable' ref='E4:E6' r1='A1'/><v>10</v>"))
        .save(folder);
    assertThat(column("total")).isEqualTo(new double[] {50});
    folder.run(WRITE);
    assertThat(folder.sheet(2)).doesNotContain("<v>20<", "<v>30<").contains("dataTable");
    assertThatThrownBy(() -> column("total")).hasMessageContaining("cannot be calculated");
  }

  @Test
  void aStoredResultStandsInForAFunctionThatCannotBeCalculated() throws IOException {
    new HandMade()
        .sheet("In", rows("A1 total", "A2 =D!A1*D!B3"))
        .sheet("D", rows("A1 =_xlfn.LET(_xlpm.x,3,_xlpm.x+4)", "B3 1"))
        .save(folder);
    folder.run(WRITE);
    assertThat(column("total")).isEqualTo(new double[] {1400});
  }

  @Test
  void aZeroThatWasNeverCalculatedIsNotBuiltOn() throws IOException {
    new HandMade()
        .sheet("In", rows("A1 total", "A2 =D!A1*D!B3"))
        .sheet("D", rows("A1 <f>2*3</f><v>0</v>", "B3 1"))
        .save(folder);
    folder.run(WRITE);
    assertThat(column("total")).isEqualTo(new double[] {1200});
  }

  @Test
  void aPivotTableWhoseDataChangeGetsAWarning() throws IOException {
    new HandMade()
        .sheet("D", rows("B3 1"))
        .part(
            "xl/workbook.xml",
            "pivotCacheDefinition",
            "xl/cache.xml",
            "pivotCacheDefinition",
            "",
            "<cacheSource><worksheetSource ref='A1:B3' sheet='D'/></cacheSource>")
        .save(folder);
    folder.run(WRITE.replace("B3", "B4"));
    assertThat(folder.warnings).isEmpty();
    folder.run(WRITE);
    assertThat(folder.warnings).singleElement().asString().contains("pivot table", "'D'!A1:B3");
  }

  @Test
  void whereCalculationIsManualThereIsAWarning() throws IOException {
    new HandMade().sheet("D", rows("A1 =B3")).then("<calcPr calcMode='manual'/>").save(folder);
    folder.run(WRITE);
    assertThat(folder.parts("book.xlsx").get("xl/workbook.xml"))
        .contains("calcMode=\"manual\" fullCalcOnLoad=\"1\"");
    assertThat(folder.warnings).singleElement().asString().contains("calculated manually");
  }

  @Test
  void writingTheSameAgainMakesNothingStale() throws IOException {
    new HandMade().sheet("In", rows("A1 =INDIRECT(B1)")).save(folder);
    String before = folder.sheet(1);
    for (int run = 0; run < 3; run++) {
      folder.run("write {Out: [1, 2]} to 'book.xlsx'");
    }
    assertThat(folder.sheet(1)).isEqualTo(before);
    folder.run("write {Out: [1, 3]} to 'book.xlsx'");
    assertThat(folder.sheet(1)).doesNotContain("<v>");
  }

  @Test
  void sharedFormulasSurviveTheLossOfTheirFirstCell() throws IOException {
    String shared = "<f t='shared' si='0'/><v>7</v>";
    new HandMade()
        .sheet(
            "D",
            rows(
                "B3 <f t='shared' ref='B3:C4'"
                    + " si='0'>_xlfn.LET(_xlpm.a1,$A3*B$1,_xlpm.a1&amp;\"B1\")+SUM(E:E,LOG10(F3))</f>",
                "C3 " + shared,
                "B4 " + shared,
                "C4 " + shared))
        .part("xl/workbook.xml", "calcChain", "xl/calcChain.xml", "calcChain", "", "<c r='B3'/>")
        .save(folder);
    folder.run(WRITE);
    assertThat(Folder.cell(folder.sheet(1), Area.parse("C4")))
        .contains("<f>_xlfn.LET(_xlpm.a1,$A4*C$1,_xlpm.a1&amp;\"B1\")+SUM(F:F,LOG10(G4))</f><v>7");
    assertThat(folder.sheet(1)).contains("$A3*C$1", "$A4*B$1").doesNotContain("shared");
    assertThat(folder.parts("book.xlsx").toString()).doesNotContain("calcChain");
  }
}
