package org.mortlang.internal.excel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.cells.Book;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.excel.read.WorkbookReader;
import org.mortlang.internal.host.DiskHost;
import org.mortlang.internal.interpreter.Interpreter;
import org.mortlang.internal.interpreter.ParameterOverrides;
import org.mortlang.internal.interpreter.Program;

/** Runs scripts in a folder, and makes and opens the workbooks in it. */
final class Folder extends DiskHost {
  final List<String> warnings = new ArrayList<>();
  private final Path root;
  private Map<Path, byte[]> memory;

  Folder(Path root) {
    this.root = root;
  }

  /** One that touches no disk. */
  static Folder inMemory() {
    Folder folder = new Folder(Path.of(""));
    folder.memory = new HashMap<>();
    return folder;
  }

  @Override
  public byte[] read(Path file) {
    return memory == null ? super.read(file) : memory.get(file);
  }

  @Override
  public boolean exists(Path file) {
    return memory == null ? super.exists(file) : memory.containsKey(file);
  }

  @Override
  public void exclusively(Path file, Runnable edit) {
    if (memory == null) {
      super.exclusively(file, edit);
    } else {
      edit.run();
    }
  }

  @Override
  public void replace(Path file, byte[] content) {
    if (memory == null) {
      super.replace(file, content);
    } else {
      memory.put(file, content);
    }
  }

  void forget(String name) {
    memory.remove(file(name));
  }

  static byte[] resource(String name) throws IOException {
    try (InputStream in = Folder.class.getResourceAsStream(name)) {
      return in.readAllBytes();
    }
  }

  /** The script fails with these words, and book.xlsx stays as it is. */
  void assertRefuses(String script, String message) {
    byte[] before = read(file("book.xlsx"));
    assertThatThrownBy(() -> run(script)).hasMessageContaining(message);
    assertThat(read(file("book.xlsx"))).isEqualTo(before);
  }

  /** A sheet of book.xlsx as it is loaded. */
  Sheet cells(String name) {
    Book book = new WorkbookReader().read("book.xlsx", read(file("book.xlsx")), name::equals);
    return book.sheet(name).orElseThrow();
  }

  /** The XML of a sheet of book.xlsx. */
  String sheet(int number) throws IOException {
    return parts("book.xlsx").get("xl/worksheets/sheet" + number + ".xml");
  }

  /** A cell in such XML. */
  static String cell(String sheet, Area cell) {
    Matcher found = Pattern.compile("<c r=." + cell + "\\b.*?</c>").matcher(sheet);
    return found.find() ? found.group() : "";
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
    replace(file("test.mort"), script.getBytes(StandardCharsets.UTF_8));
    return run(file("test.mort"), Map.of());
  }

  Map<String, Object> run(Path script, Map<String, String> settings) {
    Interpreter interpreter = new Interpreter(this, Map.of());
    interpreter.run(Program.read(script, this), ParameterOverrides.ofText(settings));
    return interpreter.values();
  }

  XSSFWorkbook open(String name) throws IOException {
    return new XSSFWorkbook(new ByteArrayInputStream(read(file(name))));
  }

  <T extends Workbook> void save(String name, T book, Consumer<T> content) throws IOException {
    try (book;
        ByteArrayOutputStream out = new ByteArrayOutputStream()) {
      content.accept(book);
      book.write(out);
      replace(file(name), out.toByteArray());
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
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(read(file(name))))) {
      for (ZipEntry entry; (entry = zip.getNextEntry()) != null; ) {
        parts.put(entry.getName(), new String(zip.readAllBytes(), StandardCharsets.ISO_8859_1));
      }
    }
    return parts;
  }

  void zip(String name, Map<String, String> parts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.ISO_8859_1));
      }
    }
    replace(file(name), bytes.toByteArray());
  }
}
