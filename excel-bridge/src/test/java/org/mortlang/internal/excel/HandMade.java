package org.mortlang.internal.excel;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.excel.ooxml.Archive;

/** Makes a workbook from bare XML, for what POI cannot make or would put right. */
final class HandMade {
  private static final String MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
  private static final String LINKS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

  private final Map<String, String> parts = new LinkedHashMap<>();
  private final Map<String, List<String>> links = new LinkedHashMap<>();
  private final StringBuilder types = new StringBuilder();
  private final List<String> sheets = new ArrayList<>();
  private String rest = "";

  /** Rows from cells such as "A1 5", "B1 =A1*2" with the result 7, or "C1 <c …/>" in full. */
  static String rows(String... cells) {
    Map<Integer, Map<Integer, String>> rows = new TreeMap<>();
    for (String cell : cells) {
      String[] words = cell.split(" ", 2);
      Area place = Area.parse(words[0]);
      rows.computeIfAbsent(place.top() + 1, row -> new TreeMap<>())
          .put(place.left(), cell(words[0], words[1]));
    }
    StringBuilder xml = new StringBuilder("<sheetData>");
    rows.forEach(
        (row, all) ->
            xml.append("<row r='%s'>%s</row>".formatted(row, String.join("", all.values()))));
    return xml + "</sheetData>";
  }

  private static String cell(String address, String content) {
    if (content.startsWith("=")) {
      String formula = content.substring(1).replace("&", "&amp;").replace("<", "&lt;");
      return cell(address, "<f>" + formula + "</f><v>7</v>");
    }
    if (content.matches("<.*|[\\d.]+")) {
      String inner = content.startsWith("<") ? content : "<v>" + content + "</v>";
      return "<c r='%s'>%s</c>".formatted(address, inner);
    }
    return "<c r='%s' t='inlineStr'><is><t>%s</t></is></c>".formatted(address, content);
  }

  HandMade sheet(String name, String content) {
    return sheet(name, "worksheet", content);
  }

  HandMade sheet(String name, String kind, String content) {
    int number = sheets.size() + 1;
    part("xl/workbook.xml", kind, "xl/worksheets/sheet" + number + ".xml", kind, "", content);
    sheets.add(
        "<sheet name=\"%s\" sheetId='%s' r:id='r%s'/>"
            .formatted(name, number, links.get("xl/workbook.xml").size()));
    return this;
  }

  /** Adds a part that the last sheet refers to. */
  HandMade withPart(String kind, String root, String attributes, String content) {
    String sheet = "xl/worksheets/sheet" + sheets.size() + ".xml";
    return part(sheet, kind, "xl/" + kind + parts.size() + ".xml", root, attributes, content);
  }

  HandMade part(
      String from, String kind, String name, String root, String attributes, String content) {
    String namespace = attributes.contains("xmlns=") ? "" : "xmlns='" + MAIN + "'";
    parts.put(
        name,
        "<%s %s xmlns:r='%s' %s>%s</%1$s>".formatted(root, namespace, LINKS, attributes, content));
    String type = kind.equals("drawing") ? TYPE.replace("spreadsheetml.", "drawing") : TYPE + kind;
    types.append("<Override PartName='/%s' ContentType='%s+xml'/>".formatted(name, type));
    link(from, kind, name);
    return this;
  }

  private void link(String from, String kind, String to) {
    List<String> own = links.computeIfAbsent(from, key -> new ArrayList<>());
    own.add(
        "<Relationship Id='r%s' Type='%s/%s' Target='/%s'/>"
            .formatted(own.size() + 1, LINKS, kind, to));
  }

  /** What follows the list of sheets. */
  HandMade then(String xml) {
    rest = xml;
    return this;
  }

  void save(Folder folder) throws IOException {
    link("", "officeDocument", "xl/workbook.xml");
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns='%s' xmlns:r='%s'><sheets>%s</sheets>%s</workbook>"
            .formatted(MAIN, LINKS, String.join("", sheets), rest)
            .replace("<workbookPr date1904='1'/>", "")
            .replace("<sheets>", (rest.contains("date1904") ? rest : "") + "<sheets>"));
    String packages = "http://schemas.openxmlformats.org/package/2006/";
    parts.put(
        "[Content_Types].xml",
        """
        <Types xmlns='%scontent-types'>\
        <Default Extension='rels' ContentType='application/vnd.openxmlformats-package.relationships+xml'/>\
        <Override PartName='/xl/workbook.xml' ContentType='%ssheet.main+xml'/>%s</Types>\
        """
            .formatted(packages, TYPE, types));
    links.forEach(
        (from, own) ->
            parts.put(
                Archive.relationshipsOf(from),
                "<Relationships xmlns='%srelationships'>%s</Relationships>"
                    .formatted(packages, String.join("", own))));
    folder.zip("book.xlsx", parts);
  }
}
