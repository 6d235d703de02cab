package org.mortlang.internal.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;
import org.mortlang.Mort;

/** Large workbooks. Each job runs in a JVM of its own, and prints its seconds. */
public final class WorkbookJobs {
  /** With eight columns of such numbers, these make a workbook of 20 MB. */
  private static final int ROWS_IN_20_MB = 225_000;

  private static final int LONG_TABLE = 1_000_000;
  private static final int COLUMNS = 8;

  private WorkbookJobs() {}

  /** Takes a job and a file; "make" also takes the number of sheets and of formula columns. */
  public static void main(String[] args) throws IOException, XMLStreamException {
    Path file = Path.of(args[1]);
    Path copy = file.resolveSibling("out.xlsx");
    Files.deleteIfExists(copy);
    if (args[0].equals("add")) {
      Files.copy(file, copy, StandardCopyOption.REPLACE_EXISTING);
    }
    long start = System.nanoTime();
    switch (args[0]) {
      case "make" ->
          sxssf(file, ROWS_IN_20_MB, Integer.parseInt(args[2]), Integer.parseInt(args[3]));
      case "parse" -> parse(file);
      case "add" -> run("write {Out: table({age: 60..69})} to file", copy);
      case "sxssf" -> sxssf(copy, LONG_TABLE, 1, 0);
      default ->
          run(
              """
              n = 1..%s
              t = table({a: sqrt(n), b: sqrt(2 * n), c: sqrt(3 * n), d: sqrt(4 * n), e: sqrt(5 * n), f: sqrt(6 * n), g: sqrt(7 * n), h: sqrt(8 * n)})
              write t to file
              """
                  .formatted(LONG_TABLE),
              copy);
    }
    System.out.println((System.nanoTime() - start) / 1e9);
  }

  private static void run(String script, Path file) {
    Mort.builder()
        .allowWriting(file.resolveSibling(""))
        .outputLimit(Long.MAX_VALUE)
        .timeLimit(Duration.ofMinutes(10))
        .build()
        .compile("param file = ''\n" + script)
        .run(Map.of("file", file.toString()));
  }

  /** The last columns of each row are formulas over its first. */
  private static void sxssf(Path file, int rows, int sheets, int formulas) throws IOException {
    try (SXSSFWorkbook book = new SXSSFWorkbook();
        OutputStream out = Files.newOutputStream(file)) {
      Sheet sheet = book.createSheet();
      for (int n = 1, at = 0; n <= rows; n++, at++) {
        if (at == rows / sheets) {
          sheet = book.createSheet();
          at = 0;
        }
        Row row = sheet.createRow(at);
        for (int column = 0; column < COLUMNS; column++) {
          Cell cell = row.createCell(column);
          if (column >= COLUMNS - formulas) {
            cell.setCellFormula("A" + (at + 1) + "*SQRT(" + (column + 1) + ")");
          }
          cell.setCellValue(Math.sqrt((column + 1.0) * n));
        }
      }
      book.write(out);
    }
  }

  /** Goes through each sheet with the JDK's parser, and does nothing with what it finds. */
  static void parse(Path file) throws IOException, XMLStreamException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      List<? extends ZipEntry> sheets =
          zip.stream().filter(part -> part.getName().startsWith("xl/worksheets/sheet")).toList();
      for (ZipEntry sheet : sheets) {
        try (InputStream in = zip.getInputStream(sheet)) {
          XMLStreamReader xml = XMLInputFactory.newDefaultFactory().createXMLStreamReader(in);
          while (xml.hasNext()) {
            xml.next();
          }
        }
      }
    }
  }
}
