package org.mortlang.internal.cells;

import java.io.Reader;
import java.io.StringReader;
import java.util.function.Function;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.UserError;

/** Walks through XML by local names, without reading anything that the text refers to. */
public final class Xml {
  private static final int LONGEST_TEXT = 1 << 20;

  private final XMLStreamReader reader;
  private int depth;

  private Xml(XMLStreamReader reader) {
    this.reader = reader;
  }

  public static Xml of(Reader text) throws XMLStreamException {
    return new Xml(factory().createXMLStreamReader(text));
  }

  public static Xml of(String text) throws XMLStreamException {
    return of(new StringReader(text));
  }

  private static XMLInputFactory factory() {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    return factory;
  }

  /** Thrown for a document type declaration, which is how entities get into XML. */
  public static final class Entities extends XMLStreamException {
    public UserError error(String file) {
      return new UserError(
          file + " declares a DOCTYPE or entities in its XML, which Mort refuses for safety.",
          "Open it in the program that made it, and save it again.");
    }
  }

  /** How many elements are open. */
  public int depth() {
    return depth;
  }

  /** Moves to the next element inside the one that was open at this depth; 0 is the document. */
  public boolean nextWithin(int outer) throws XMLStreamException {
    while (depth >= outer && reader.hasNext()) {
      if (advance() == XMLStreamConstants.START_ELEMENT) {
        return true;
      }
    }
    return false;
  }

  private int advance() throws XMLStreamException {
    int event = reader.next();
    if (event == XMLStreamConstants.DTD) {
      throw new Entities();
    }
    if (event == XMLStreamConstants.START_ELEMENT) {
      depth++;
    } else if (event == XMLStreamConstants.END_ELEMENT) {
      depth--;
    }
    return event;
  }

  public String name() {
    return reader.getLocalName();
  }

  public int line() {
    return reader.getLocation().getLineNumber();
  }

  /** An attribute of the present element, or else the fallback. */
  public String attribute(String name, String fallback) {
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      if (reader.getAttributeLocalName(i).equals(name)) {
        return reader.getAttributeValue(i);
      }
    }
    return fallback;
  }

  /** All the text in the present element, which is then left. */
  public String text() throws XMLStreamException {
    return text(inner -> "");
  }

  /**
   * The same, with a say on each element inside.
   *
   * @param inner gives the text that the start of an element stands for, or null to skip its
   *     content
   */
  public String text(Function<Xml, @Nullable String> inner) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    int skipped = Integer.MAX_VALUE;
    for (int outer = depth; depth >= outer; ) {
      int event = advance();
      skipped = depth < skipped ? Integer.MAX_VALUE : skipped;
      if (depth < skipped && event == XMLStreamConstants.START_ELEMENT) {
        String start = inner.apply(this);
        skipped = start == null ? depth : skipped;
        text.append(start == null ? "" : start);
      } else if (depth < skipped
          && (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA)) {
        text.append(reader.getTextCharacters(), reader.getTextStart(), reader.getTextLength());
      }
      if (text.length() > LONGEST_TEXT) {
        throw new XMLStreamException("A text is longer than any cell's");
      }
    }
    return text.toString();
  }
}
