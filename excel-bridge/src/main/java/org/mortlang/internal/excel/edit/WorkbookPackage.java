package org.mortlang.internal.excel.edit;

import static java.util.stream.Collectors.toSet;

import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.StringReader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.io.output.UnsynchronizedByteArrayOutputStream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.excel.ooxml.Archive;
import org.mortlang.internal.excel.ooxml.Element;
import org.mortlang.internal.excel.write.SheetSetup;

/**
 * The parts of a workbook while it is edited. One that does not change is copied as it is stored,
 * without being unpacked.
 */
final class WorkbookPackage {
  static final String SPREADSHEET = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

  static final String TYPES = "[Content_Types].xml";
  private static final String PACKAGE = "http://schemas.openxmlformats.org/package/2006/";

  /** Nearly as small as the default level makes a sheet, in half the time. */
  private static final int COMPRESSION = 4;

  private final Archive archive;

  /** The parts that have been parsed, made or given new content, by {@link Archive#key}. */
  private final Map<String, PackagePart> parts = new LinkedHashMap<>();

  private final Set<String> removed = new HashSet<>();

  /** Writes a part that is too large to be held. */
  interface PartContent {
    void write(Writer out) throws IOException, XMLStreamException;
  }

  /**
   * A part's root, or its content.
   *
   * @param before the root as it was read; empty for a new part
   */
  private record PackagePart(
      String name, @Nullable Element root, String before, @Nullable PartContent content) {}

  /** A relationship to another part. */
  record Link(String id, String type, String target) {}

  WorkbookPackage(Archive archive) throws IOException, XMLStreamException {
    this.archive = archive;
    element(TYPES);
  }

  /** A workbook without sheets. */
  static byte[] blank(boolean macros) throws IOException, XMLStreamException {
    Map<String, String> parts = new LinkedHashMap<>();
    parts.put(
        TYPES,
        """
        <Types xmlns='%scontent-types'><Default Extension='xml' ContentType='application/xml'/>\
        <Default Extension='rels' ContentType='%srelationships+xml'/>\
        <Override PartName='/docProps/core.xml' ContentType='%<score-properties+xml'/>\
        <Override PartName='/xl/workbook.xml' ContentType='%s.main+xml'/></Types>\
        """
            .formatted(
                PACKAGE,
                "application/vnd.openxmlformats-package.",
                macros ? "application/vnd.ms-excel.sheet.macroEnabled" : SPREADSHEET + "sheet"));
    parts.put(
        "_rels/.rels",
        """
        <Relationships xmlns='%srelationships'>\
        <Relationship Id='rId2' Type='%<srelationships/metadata/core-properties' Target='docProps/core.xml'/>\
        <Relationship Id='rId1' Type='%s/officeDocument' Target='xl/workbook.xml'/></Relationships>\
        """
            .formatted(PACKAGE, Element.LINKS));
    parts.put(
        "docProps/core.xml",
        """
        <cp:coreProperties xmlns:cp='%smetadata/core-properties' xmlns:dc='http://purl.org/dc/elements/1.1/'>\
        <dc:creator>Mort</dc:creator></cp:coreProperties>\
        """
            .formatted(PACKAGE));
    parts.put(
        "xl/workbook.xml",
        """
        <workbook xmlns='%s' xmlns:r='%s'><workbookPr date1904='false'/>\
        <bookViews><workbookView activeTab='0'/></bookViews><sheets/></workbook>\
        """
            .formatted(SheetSetup.NAMESPACE, Element.LINKS));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(bytes)) {
      zip.setUseZip64(Zip64Mode.Never);
      for (Map.Entry<String, String> part : parts.entrySet()) {
        write(zip, part.getKey(), out -> out.write(Element.parse(part.getValue()).toString()));
      }
    }
    return bytes.toByteArray();
  }

  boolean has(String name) {
    String key = Archive.key(name);
    return parts.containsKey(key) || (archive.has(name) && !removed.contains(key));
  }

  /** A part as a tree, whose changes are saved. */
  Element element(String name) throws IOException, XMLStreamException {
    PackagePart part = parts.get(Archive.key(name));
    if (part != null && part.root != null) {
      return part.root;
    }
    Element root = Element.read(Element.parser(archive.text(name)));
    parts.put(Archive.key(name), new PackagePart(name, root, root.toString(), null));
    return root;
  }

  /** A part as a stream, before any new content. */
  Reader text(String name) throws IOException {
    PackagePart part = parts.get(Archive.key(name));
    return part != null && part.root != null
        ? new StringReader(part.root.toString())
        : archive.text(name);
  }

  void rewrite(String name, PartContent content) {
    PackagePart part = parts.getOrDefault(Archive.key(name), new PackagePart(name, null, "", null));
    parts.put(Archive.key(name), new PackagePart(name, part.root, "", content));
  }

  /** Adds a part, whose name is the stem with a number if that is needed or usual. */
  String add(String stem, boolean numbered, String type, Element root)
      throws IOException, XMLStreamException {
    String name = stem + (numbered ? "1.xml" : ".xml");
    for (int n = 2; has(name) || has(Archive.relationshipsOf(name)); n++) {
      name = stem + n + ".xml";
    }
    parts.put(Archive.key(name), new PackagePart(name, root, "", null));
    Element types = forgetType(name);
    types.add(types.create("Override")).set("PartName", "/" + name).set("ContentType", type);
    return name;
  }

  private Element forgetType(String name) throws IOException, XMLStreamException {
    Element types = element(TYPES);
    types.removeIf(type -> type.get("PartName").equalsIgnoreCase("/" + name));
    return types;
  }

  /** The relationships of a part; those of the package for the empty name. */
  List<Link> links(String from) throws IOException, XMLStreamException {
    if (!has(Archive.relationshipsOf(from))) {
      return List.of();
    }
    return element(Archive.relationshipsOf(from)).children().stream()
        .filter(link -> !link.get("TargetMode").equals("External"))
        .map(
            link ->
                new Link(
                    link.get("Id"),
                    link.get("Type").substring(link.get("Type").lastIndexOf('/') + 1),
                    Archive.resolve(from, link.get("Target"))))
        .toList();
  }

  List<String> targets(String from, String type) throws IOException, XMLStreamException {
    return links(from).stream().filter(link -> link.type.equals(type)).map(Link::target).toList();
  }

  /** Adds a relationship, and gives its id. */
  String link(String from, String type, String to) throws IOException, XMLStreamException {
    String name = Archive.relationshipsOf(from);
    if (!has(name)) {
      Element none = Element.parse("<Relationships xmlns='" + PACKAGE + "relationships'/>");
      parts.put(Archive.key(name), new PackagePart(name, none, "", null));
    }
    Element links = element(name);
    Set<String> ids = links.children().stream().map(link -> link.get("Id")).collect(toSet());
    int number = 1;
    while (ids.contains("rId" + number)) {
      number++;
    }
    links
        .add(links.create("Relationship"))
        .set("Id", "rId" + number)
        .set("Type", Element.LINKS + "/" + type)
        .set("Target", relative(from, to));
    return "rId" + number;
  }

  private static String relative(String from, String to) {
    String folder = from.substring(0, from.lastIndexOf('/') + 1);
    if (folder.equals("xl/") && to.startsWith(folder)) {
      return to.substring(folder.length());
    }
    return folder.matches("xl/[^/]+/") && to.startsWith("xl/") ? ".." + to.substring(2) : "/" + to;
  }

  /** Removes a relationship with its part, and the parts that only belong to that. */
  void unlink(String from, Link link) throws IOException, XMLStreamException {
    element(Archive.relationshipsOf(from)).removeIf(each -> each.get("Id").equals(link.id));
    if (links(from).stream().anyMatch(other -> other.target.equals(link.target))) {
      return;
    }
    for (Link inner : links(link.target)) {
      // A picture may be shown elsewhere too.
      if (inner.type.matches("chartStyle|chartColorStyle|chartUserShapes|themeOverride")) {
        remove(inner.target);
      }
    }
    remove(link.target);
  }

  private void remove(String name) throws IOException, XMLStreamException {
    for (String each : List.of(name, Archive.relationshipsOf(name))) {
      parts.remove(Archive.key(each));
      removed.add(Archive.key(each));
    }
    forgetType(name);
  }

  /**
   * The whole file.
   *
   * @param last a part that the writing of the others still adds to
   */
  byte[] save(String last) throws IOException, XMLStreamException {
    Set<String> keys = new LinkedHashSet<>(archive.keys());
    keys.removeAll(removed);
    keys.addAll(parts.keySet());
    keys.remove(Archive.key(last));
    keys.add(Archive.key(last));
    // Unlike the JDK's, this one does not copy what it holds each time that it grows.
    UnsynchronizedByteArrayOutputStream bytes = UnsynchronizedByteArrayOutputStream.builder().get();
    try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(bytes)) {
      zip.setUseZip64(Zip64Mode.Never);
      zip.setLevel(COMPRESSION);
      for (String key : keys) {
        PackagePart part = parts.get(key);
        String now = part == null || part.root == null ? "" : part.root.toString();
        if (part != null && part.content != null) {
          write(zip, archive.storedName(part.name), part.content);
        } else if (part != null && !now.equals(part.before)) {
          write(zip, archive.storedName(part.name), out -> out.write(now));
        } else {
          archive.copy(key, zip);
        }
      }
    }
    return bytes.toByteArray();
  }

  private static void write(ZipArchiveOutputStream zip, String name, PartContent content)
      throws IOException, XMLStreamException {
    ZipArchiveEntry entry = new ZipArchiveEntry(name);
    zip.putArchiveEntry(entry);
    Writer out = new BufferedWriter(new OutputStreamWriter(zip, StandardCharsets.UTF_8));
    out.write(Element.DECLARATION);
    content.write(out);
    out.flush();
    zip.closeArchiveEntry();
  }
}
