package org.mortlang.internal.excel.edit;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.excel.formula.ExcelTable;
import org.mortlang.internal.excel.formula.SheetRange;
import org.mortlang.internal.excel.ooxml.Archive;
import org.mortlang.internal.excel.ooxml.CellText;
import org.mortlang.internal.excel.ooxml.Element;
import org.mortlang.internal.excel.ooxml.Workbooks;
import org.mortlang.internal.excel.write.SheetSetup;

/** A workbook that is being edited: its list of sheets, and what all of them share. */
final class OpenWorkbook {
  /** Of a workbook's children, as far as Mort adds any. */
  static final List<String> ORDER =
      List.of(
          "fileVersion fileSharing workbookPr workbookProtection bookViews sheets functionGroups externalReferences definedNames calcPr"
              .split(" "));

  final String file;
  final Archive archive;
  final WorkbookPackage parts;
  final DefinedNames names;
  final Stylesheet styles;

  private final String main;
  private final String stylesPart;
  private final Element root;
  private final List<Tab> tabs = new ArrayList<>();
  private @Nullable List<String> sharedStrings;

  /**
   * A sheet of any kind.
   *
   * @param type such as "worksheet" or "chartsheet"
   */
  record Tab(Element entry, String type, String part) {
    String name() {
      return entry.get("name");
    }

    boolean hasCells() {
      return type.equals("worksheet");
    }
  }

  OpenWorkbook(String file, Archive archive) throws IOException, XMLStreamException {
    this.file = file;
    this.archive = archive;
    if (!archive.has(WorkbookPackage.TYPES) && archive.has("META-INF/manifest.xml")) {
      throw Workbooks.readOnly(file, "OpenDocument");
    }
    this.parts = new WorkbookPackage(archive);
    this.main = parts.targets("", "officeDocument").stream().findFirst().orElse("xl/workbook.xml");
    if (main.endsWith(".bin")) {
      throw Workbooks.damaged(file);
    }
    this.root = parts.element(main);
    if (root.namespace().startsWith("http://purl.oclc.org/")) {
      throw Workbooks.readOnly(file, "Strict OOXML");
    }
    if (!root.name().equals("workbook") || !root.namespace().equals(SheetSetup.NAMESPACE)) {
      throw Workbooks.damaged(file);
    }
    Map<String, WorkbookPackage.Link> links = new HashMap<>();
    parts.links(main).forEach(link -> links.put(link.id(), link));
    Set<String> used = new HashSet<>();
    for (Element entry : root.all("sheets", "sheet")) {
      // The sheets of old macro modules have no part.
      WorkbookPackage.Link link =
          links.getOrDefault(entry.link(), new WorkbookPackage.Link("", "", ""));
      Tab tab = new Tab(entry, link.type(), link.target());
      if (tab.name().isEmpty()
          || (tab.hasCells() && !(archive.has(tab.part) && used.add(Archive.key(tab.part))))) {
        throw Workbooks.damaged(file);
      }
      tabs.add(tab);
    }
    this.names = new DefinedNames(root);
    if (tabs.stream().anyMatch(tab -> !tab.hasCells() && !tab.type.equals("chartsheet"))) {
      names.rescopeMarks(sheetNames());
    }
    this.stylesPart = stylesPart(parts, main);
    this.styles = new Stylesheet(parts.element(stylesPart));
  }

  private static String stylesPart(WorkbookPackage parts, String main)
      throws IOException, XMLStreamException {
    for (String part : parts.targets(main, "styles")) {
      return part;
    }
    Element empty = Element.parse("<styleSheet xmlns='" + SheetSetup.NAMESPACE + "'/>");
    String part = parts.add("xl/styles", false, WorkbookPackage.SPREADSHEET + "styles+xml", empty);
    parts.link(main, "styles", part);
    return part;
  }

  List<Tab> tabs() {
    return Collections.unmodifiableList(tabs);
  }

  List<String> sheetNames() {
    return tabs.stream().map(Tab::name).toList();
  }

  Optional<Tab> tab(String name) {
    return tabs.stream().filter(tab -> tab.name().equalsIgnoreCase(name)).findFirst();
  }

  int position(Tab tab) {
    return tabs.indexOf(tab);
  }

  /** The formulas of a sheet's own names. */
  Map<String, String> namesOf(Tab tab) {
    return names.in(position(tab));
  }

  /**
   * Adds an empty sheet.
   *
   * @param next the sheet that it goes before, or null for the end
   */
  Tab addSheet(String name, String xml, @Nullable Tab next) throws IOException, XMLStreamException {
    Element sheet = Element.parse(xml);
    if (tabs.isEmpty()) {
      sheet.all("sheetViews", "sheetView").forEach(view -> view.set("tabSelected", 1));
    }
    String type = WorkbookPackage.SPREADSHEET + "worksheet+xml";
    String part = parts.add("xl/worksheets/sheet", true, type, sheet);
    int id = tabs.stream().mapToInt(tab -> tab.entry.number("sheetId", 0)).max().orElse(0) + 1;
    Element list = root.ensure("sheets", ORDER);
    Element entry =
        list.addBefore(next == null ? null : next.entry, list.create("sheet"))
            .set("name", name)
            .set("sheetId", id)
            .linkTo(parts.link(main, "worksheet", part), root);
    if (root.child("bookViews") == null) {
      root.addInOrder(root.createFrom("<bookViews><workbookView/></bookViews>"), ORDER);
    }
    int position = next == null ? tabs.size() : position(next);
    if (next != null) {
      names.insertSheet(position);
      for (Element view : root.all("bookViews", "workbookView")) {
        if (view.number("activeTab", 0) >= position) {
          view.set("activeTab", view.number("activeTab", 0) + 1);
        }
      }
    }
    tabs.add(position, new Tab(entry, "worksheet", part));
    return tabs.get(position);
  }

  boolean countsFrom1904() {
    return root.childOrEmpty("workbookPr").is("date1904", false);
  }

  /** The workbook's own parts of a type. */
  List<String> targets(String type) throws IOException, XMLStreamException {
    return parts.targets(main, type);
  }

  boolean isSigned() throws IOException, XMLStreamException {
    return !parts.targets("", "origin").isEmpty();
  }

  String sharedString(int index) throws IOException, XMLStreamException {
    if (sharedStrings == null) {
      sharedStrings = List.of();
      for (String part : targets("sharedStrings")) {
        sharedStrings = CellText.readAll(archive.xml(part));
      }
    }
    if (index < 0 || index >= sharedStrings.size()) {
      throw Workbooks.damaged(file);
    }
    return sharedStrings.get(index);
  }

  List<ExcelTable> tables(Tab tab) throws IOException, XMLStreamException {
    List<ExcelTable> tables = new ArrayList<>();
    for (String part : parts.targets(tab.part, "table")) {
      Element table = parts.element(part);
      Area area = Area.parse(table.get("ref"));
      if (area != null) {
        tables.add(
            new ExcelTable(
                table.get("displayName"),
                SheetRange.of(position(tab), area),
                table.all("tableColumns", "tableColumn").stream()
                    .map(column -> CellText.unescaped(column.get("name")))
                    .toList(),
                table.number("headerRowCount", 1),
                table.number("totalsRowCount", 0)));
      }
    }
    return tables;
  }

  List<ExcelTable> tables() throws IOException, XMLStreamException {
    List<ExcelTable> tables = new ArrayList<>();
    for (Tab tab : tabs) {
      tables.addAll(tables(tab));
    }
    return tables;
  }

  boolean calculatesManually() {
    return root.childOrEmpty("calcPr").get("calcMode").equals("manual");
  }

  void calculateOnOpening() {
    root.ensure("calcPr", ORDER).set("fullCalcOnLoad", 1);
  }

  /** Excel repairs a file whose order of calculation lists a cell without a formula. */
  void dropCalculationOrder() throws IOException, XMLStreamException {
    for (WorkbookPackage.Link link : parts.links(main)) {
      if (link.type().equals("calcChain")) {
        parts.unlink(main, link);
      }
    }
  }

  byte[] save() throws IOException, XMLStreamException {
    return parts.save(stylesPart);
  }
}
