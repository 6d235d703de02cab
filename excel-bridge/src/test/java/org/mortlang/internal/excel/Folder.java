package org.mortlang.internal.excel;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.mortlang.internal.host.DiskHost;
import org.mortlang.internal.interpreter.Interpreter;
import org.mortlang.internal.interpreter.Program;
import org.mortlang.internal.interpreter.Settings;

/** Runs scripts in a folder, and makes and opens the workbooks in it. */
final class Folder extends DiskHost {
  final List<String> warnings = new ArrayList<>();
  private final Path root;

  Folder(Path root) {
    this.root = root;
  }

  @Override
  public void print(String line) {}

  @Override
  public void warn(String message, String place) {
    warnings.add(message);
  }

  Path file(String name) {
    return root.resolve(name);
  }

  Map<String, Object> run(String script) throws IOException {
    return run(Files.writeString(file("test.mort"), script), Map.of());
  }

  Map<String, Object> run(Path script, Map<String, String> settings) {
    Interpreter interpreter = new Interpreter(this, Map.of());
    interpreter.run(Program.read(script, this), Settings.ofText(settings));
    return interpreter.values();
  }

  XSSFWorkbook open(String name) throws IOException {
    return new XSSFWorkbook(new ByteArrayInputStream(read(file(name))));
  }

  <T extends Workbook> void save(String name, T book, Consumer<T> content) throws IOException {
    try (book;
        OutputStream out = Files.newOutputStream(file(name))) {
      content.accept(book);
      book.write(out);
    }
  }

  /** Fills rows from A1; text that starts with = is a formula. */
  static void fill(org.apache.poi.ss.usermodel.Sheet sheet, Object[]... rows) {
    for (int row = 0; row < rows.length; row++) {
      for (int column = 0; column < rows[row].length; column++) {
        Cell cell = CellUtil.getCell(CellUtil.getRow(row, sheet), column);
        Object value = rows[row][column];
        if (value instanceof Number number) {
          cell.setCellValue(number.doubleValue());
        } else if (value.toString().startsWith("=")) {
          cell.setCellFormula(value.toString().substring(1));
        } else {
          cell.setCellValue(value.toString());
        }
      }
    }
  }

  static Object[] row(Object... cells) {
    return cells;
  }

  /** A zip's parts, with a character for each byte. */
  Map<String, String> parts(String name) throws IOException {
    Map<String, String> parts = new LinkedHashMap<>();
    try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(file(name)))) {
      for (ZipEntry entry; (entry = zip.getNextEntry()) != null; ) {
        parts.put(entry.getName(), new String(zip.readAllBytes(), StandardCharsets.ISO_8859_1));
      }
    }
    return parts;
  }

  void zip(String name, Map<String, String> parts) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file(name)))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.ISO_8859_1));
      }
    }
  }
}
