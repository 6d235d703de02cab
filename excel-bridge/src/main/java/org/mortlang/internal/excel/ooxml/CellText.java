package org.mortlang.internal.excel.ooxml;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.mortlang.internal.cells.Xml;

/** Text as a workbook stores it, where _x0007_ stands for a character that XML cannot hold. */
public final class CellText {
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
  private static final Pattern NEEDS_ESCAPE =
      Pattern.compile("_(?=x\\p{XDigit}{4}_)|[\\x00-\\x08\\x0B-\\x1F\\uFFFE\\uFFFF\\p{Cs}]");

  private CellText() {}

  public static String escaped(String text) {
    return NEEDS_ESCAPE
        .matcher(text)
        .replaceAll(
            found ->
                "_x" + HexFormat.of().withUpperCase().toHexDigits(found.group().charAt(0)) + "_");
  }

  public static String unescaped(String text) {
    if (!text.contains("_x")) {
      return text;
    }
    return ESCAPE
        .matcher(text)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(found.group(1), 16))));
  }

  /** The text in runs, without phonetic guides and without the white space between elements. */
  public static String read(Xml xml) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    for (int depth = xml.depth(); xml.nextWithin(depth); ) {
      if (xml.name().equals("t")) {
        text.append(xml.text());
      } else if (xml.name().equals("rPh")) {
        xml.text();
      }
    }
    return unescaped(text.toString());
  }

  /** The same of an element that has been read. */
  public static String of(Element runs) {
    StringBuilder text = new StringBuilder(runs.childOrEmpty("t").text());
    for (Element run : runs.children()) {
      if (run.name().equals("r")) {
        text.append(run.childOrEmpty("t").text());
      }
    }
    return unescaped(text.toString());
  }

  /** The workbook's shared strings. */
  public static List<String> readAll(Xml xml) throws XMLStreamException {
    List<String> texts = new ArrayList<>();
    while (xml.nextWithin(0)) {
      if (xml.name().equals("si")) {
        texts.add(read(xml));
      }
    }
    return texts;
  }
}
