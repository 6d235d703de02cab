package org.mortlang.internal.excel.edit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.BuiltinFormats;
import org.mortlang.internal.excel.ooxml.CellFormat;
import org.mortlang.internal.excel.ooxml.Element;
import org.mortlang.internal.excel.write.CellStyle;
import org.mortlang.internal.excel.write.Look;

/** A workbook's formats. Mort's are added once and found again, and no other is changed. */
final class Stylesheet {
  private static final List<String> ORDER =
      List.of("numFmts", "fonts", "fills", "borders", "cellStyleXfs", "cellXfs", "cellStyles");
  private static final int FIRST_CUSTOM_FORMAT = 164;

  private final Element root;
  private final List<Element> formats;
  private final Map<CellStyle, Integer> made = new HashMap<>();
  private final Map<Reformatted, Integer> reformatted = new HashMap<>();
  private final Map<Integer, Boolean> own = new HashMap<>();
  private final Map<Integer, String> codes = new HashMap<>();

  private record Reformatted(int style, String code) {}

  Stylesheet(Element root) {
    this.root = root;
    require("fonts", "<font><sz val='11'/><name val='Calibri'/><family val='2'/></font>");
    // Excel takes the first two fills for these, whatever they are.
    require(
        "fills",
        "<fill><patternFill patternType='none'/></fill>",
        "<fill><patternFill patternType='gray125'/></fill>");
    require("borders", "<border><left/><right/><top/><bottom/><diagonal/></border>");
    require("cellStyleXfs", "<xf numFmtId='0' fontId='0' fillId='0' borderId='0'/>");
    require("cellXfs", "<xf numFmtId='0' fontId='0' fillId='0' borderId='0' xfId='0'/>");
    require("cellStyles", "<cellStyle name='Normal' xfId='0' builtinId='0'/>");
    this.formats = items("cellXfs");
    for (Element format : items("numFmts")) {
      codes.put(format.number("numFmtId", 0), format.get("formatCode"));
    }
  }

  private void require(String list, String... defaults) {
    for (int i = items(list).size(); i < defaults.length; i++) {
      append(list, root.createFrom(defaults[i]));
    }
  }

  private List<Element> items(String list) {
    return root.childOrEmpty(list).children();
  }

  private Element item(String list, int index) {
    List<Element> items = items(list);
    return index >= 0 && index < items.size() ? items.get(index) : root.create("none");
  }

  private int append(String list, Element item) {
    Element parent = root.ensure(list, ORDER);
    parent.add(item);
    int count = parent.children().size();
    parent.set("count", count);
    return count - 1;
  }

  private int findOrAdd(String list, Predicate<Element> wanted, Element item) {
    List<Element> items = items(list);
    return IntStream.range(1, items.size())
        .filter(i -> wanted.test(items.get(i)))
        .findFirst()
        .orElseGet(() -> append(list, item));
  }

  private Element format(int style) {
    return style >= 0 && style < formats.size() ? formats.get(style) : formats.get(0);
  }

  int of(CellStyle style) {
    return made.computeIfAbsent(style, this::make);
  }

  private int make(CellStyle style) {
    Look look = style.look();
    int font =
        findOrAdd(
            "fonts",
            each -> hasLook(each, look),
            root.createFrom(
                "<font>%s<sz val='%s'/><color rgb='FF%s'/><name val='%s'/></font>"
                    .formatted(look.bold ? "<b/>" : "", look.size, look.colour, look.font)));
    String band =
        """
        <fill><patternFill patternType='solid'><fgColor rgb='FF%s'/></patternFill></fill>\
        """
            .formatted(Look.INK);
    int fill =
        look == Look.HEADING ? findOrAdd("fills", Stylesheet::isInk, root.createFrom(band)) : 0;
    return register(
        root.createFrom(
            """
            <xf numFmtId='%s' fontId='%s' fillId='%s' borderId='0' xfId='0' %s applyNumberFormat='1' \
            applyFont='1' applyFill='1' applyAlignment='1'><alignment horizontal='%s' %s/></xf>\
            """
                .formatted(
                    formatId(style.format()),
                    font,
                    fill,
                    style.quoted() ? "quotePrefix='1'" : "",
                    style.right() ? "right" : "left",
                    look.wraps() ? "vertical='top' wrapText='1'" : "vertical='center'")));
  }

  private int register(Element format) {
    for (int i = 1; i < formats.size(); i++) {
      if (summary(formats.get(i)).equals(summary(format))) {
        return i;
      }
    }
    formats.add(format);
    return append("cellXfs", format);
  }

  /** What decides how a cell looks and behaves, however a program spells it. */
  private List<Object> summary(Element format) {
    Element alignment = format.childOrEmpty("alignment");
    Element protection = format.childOrEmpty("protection");
    return List.of(
        code(format),
        Stream.of("fontId", "fillId", "borderId", "xfId").map(id -> format.number(id, 0)).toList(),
        format.is("quotePrefix", false),
        alignment.get("horizontal"),
        alignment.get("vertical"),
        alignment.is("wrapText", false),
        alignment.is("shrinkToFit", false),
        alignment.number("indent", 0),
        alignment.number("textRotation", 0),
        protection.is("locked", true),
        protection.is("hidden", false));
  }

  private int formatId(String code) {
    int builtIn = BuiltinFormats.getBuiltinFormat(code);
    if (builtIn >= 0 && !codes.containsKey(builtIn)) {
      return builtIn;
    }
    for (Map.Entry<Integer, String> known : codes.entrySet()) {
      if (known.getValue().equals(code)) {
        return known.getKey();
      }
    }
    // Conditional formats and pivot tables have numbers from the same series.
    int id =
        root.descendants("numFmt")
            .mapToInt(format -> format.number("numFmtId", 0) + 1)
            .reduce(FIRST_CUSTOM_FORMAT, Math::max);
    append("numFmts", root.create("numFmt").set("numFmtId", id).set("formatCode", code));
    codes.put(id, code);
    return id;
  }

  private String code(Element format) {
    int id = format.number("numFmtId", 0);
    return codes.getOrDefault(
        id, Objects.requireNonNullElse(BuiltinFormats.getBuiltinFormat(id), "reserved"));
  }

  String code(int style) {
    return code(format(style));
  }

  boolean isDate(int style) {
    return CellFormat.of(format(style).number("numFmtId", 0), code(style)) == CellFormat.DATE;
  }

  /** The same style with another format of its number. */
  int withCode(int style, String code) {
    return reformatted.computeIfAbsent(
        new Reformatted(style, code),
        key ->
            register(
                format(style).copy().set("numFmtId", formatId(code)).set("applyNumberFormat", 1)));
  }

  boolean isLocked(int style) {
    return format(style).childOrEmpty("protection").is("locked", true);
  }

  /**
   * Whether a style is one of Mort's.
   *
   * @param ownSheet where it may also be the add-in's, which does not centre a cell in its row
   */
  boolean isOwn(int style, boolean ownSheet) {
    return style > 0
        && own.computeIfAbsent(style, key -> hasOwnLook(style))
        && (ownSheet || format(style).childOrEmpty("alignment").get("vertical").equals("center"));
  }

  private boolean hasOwnLook(int style) {
    Element format = format(style);
    Element font = item("fonts", format.number("fontId", 0));
    Element fill = item("fills", format.number("fillId", 0));
    Element alignment = format.childOrEmpty("alignment");
    return Stream.of(Look.values())
            .anyMatch(
                look ->
                    hasLook(font, look)
                        && (look == Look.HEADING ? isInk(fill) : format.number("fillId", 0) == 0))
        && format.number("borderId", 0) == 0
        && CellStyle.isOwnFormat(code(format))
        && alignment.get("horizontal").matches("left|right")
        && alignment.number("indent", 0) == 0
        && isLocked(style);
  }

  private static boolean isInk(Element fill) {
    Element pattern = fill.childOrEmpty("patternFill");
    return pattern.get("patternType").equals("solid")
        && pattern.childOrEmpty("fgColor").get("rgb").endsWith(Look.INK);
  }

  private static boolean hasLook(Element font, Look look) {
    return font.childOrEmpty("name").get("val").equals(look.font)
        && font.childOrEmpty("sz").get("val").matches(look.size + "(\\.0+)?")
        && font.childOrEmpty("color").get("rgb").endsWith(look.colour)
        && isOn(font, "b") == look.bold
        && Stream.of("i", "strike", "u").noneMatch(property -> isOn(font, property));
  }

  private static boolean isOn(Element font, String property) {
    Element value = font.child(property);
    return value != null && !value.get("val").matches("0|false|none");
  }
}
