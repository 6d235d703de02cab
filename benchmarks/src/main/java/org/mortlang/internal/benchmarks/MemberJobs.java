package org.mortlang.internal.benchmarks;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.poi.ss.usermodel.BuiltinFormats;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;
import org.mortlang.Mort;
import org.mortlang.Script;

/** Long member files. Each job runs in a JVM of its own, and prints its seconds. */
public final class MemberJobs {
  private static final List<String> HEADINGS =
      List.of("id", "sex", "born", "joined", "left", "status", "pension", "region");

  /** What follows the loading of the table m. */
  private static final String STEPS =
      """
      m = table(m, {size: band(m.pension, [5000, 15000])})
      totals = sum(m.pension, by: {size: m.size, sex: m.sex})
      m = join(m, table({id: m.id, twice: 2 * m.pension}), by: "id")
      first = sort(m, by: "id")[1]
      poorest = sort(m, by: ["sex", "pension"])[1]
      """;

  private MemberJobs() {}

  /** Takes a job and a file; "make" also takes the number of rows. */
  public static void main(String[] args) throws IOException, XMLStreamException {
    Path file = Path.of(args[1]);
    Mort mort =
        Mort.builder()
            .allowReading(file.resolveSibling(""))
            .sizeLimit(Integer.MAX_VALUE)
            .timeLimit(Duration.ofMinutes(10))
            .build();
    Script load = mort.compile("param file = ''\nm = load file");
    Script steps = mort.compile("param m = 0\n" + STEPS);
    long start = System.nanoTime();
    switch (args[0]) {
      case "make" -> make(file, Integer.parseInt(args[2]));
      case "parse" -> parse(file);
      case "load" -> load.run(Map.of("file", file.toString()));
      default -> {
        Object members = load.run(Map.of("file", file.toString())).get("m");
        start = System.nanoTime();
        steps.run(Map.of("m", members));
      }
    }
    System.out.println((System.nanoTime() - start) / 1e9);
  }

  private static boolean isText(Path file) {
    return file.toString().endsWith(".csv");
  }

  private static List<Object> member(int number, SplittableRandom random) {
    LocalDate joined = LocalDate.of(2005, 1, 1).plusDays(random.nextInt(4_000));
    boolean died = random.nextInt(10) < 3;
    return List.of(
        "M" + (1_000_000 + number * 7_919L % 1_000_003),
        random.nextBoolean() ? "M" : "F",
        LocalDate.of(1920, 1, 1).plusDays(random.nextInt(14_000)),
        joined,
        died ? joined.plusDays(1L + random.nextInt(2_000)) : "",
        died ? "dead" : "alive",
        Math.rint(100 * Math.exp(9 + random.nextGaussian())) / 100,
        "Region " + random.nextInt(12));
  }

  private static void make(Path file, int rows) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    if (isText(file)) {
      try (BufferedWriter out = Files.newBufferedWriter(file)) {
        for (int row = 0; row <= rows; row++) {
          CSVFormat.RFC4180.printRecord(out, (row == 0 ? HEADINGS : member(row, random)).toArray());
        }
      }
      return;
    }
    try (SXSSFWorkbook book = new SXSSFWorkbook();
        OutputStream out = Files.newOutputStream(file)) {
      CellStyle dates = book.createCellStyle();
      dates.setDataFormat((short) BuiltinFormats.getBuiltinFormat("m/d/yy"));
      Sheet sheet = book.createSheet();
      for (int at = 0; at <= rows; at++) {
        Row row = sheet.createRow(at);
        List<?> items = at == 0 ? HEADINGS : member(at, random);
        for (int column = 0; column < items.size(); column++) {
          if (items.get(column) instanceof LocalDate date) {
            Cell cell = row.createCell(column);
            cell.setCellValue(date);
            cell.setCellStyle(dates);
          } else if (items.get(column) instanceof Double number) {
            row.createCell(column).setCellValue(number);
          } else if (!items.get(column).equals("")) {
            row.createCell(column).setCellValue(items.get(column).toString());
          }
        }
      }
      book.write(out);
    }
  }

  /** Goes through the file with the parser that Mort uses, and keeps nothing. */
  private static void parse(Path file) throws IOException, XMLStreamException {
    if (isText(file)) {
      try (CSVParser records = CSVFormat.RFC4180.parse(Files.newBufferedReader(file))) {
        records.forEach(record -> {});
      }
    } else {
      WorkbookJobs.parse(file);
    }
  }
}
