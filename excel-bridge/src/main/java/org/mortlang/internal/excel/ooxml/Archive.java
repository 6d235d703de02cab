package org.mortlang.internal.excel.ooxml;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.input.ProxyInputStream;
import org.apache.commons.io.input.XmlStreamReader;
import org.mortlang.internal.cells.Xml;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.UserError;

/** The parts of a zipped workbook, read within limits that no real workbook reaches. */
public final class Archive implements Closeable {
  private static final int MOST_PARTS = 10_000;

  /** Real sheets shrink to about a tenth; small parts may shrink by any factor. */
  private static final int MOST_EXPANSION = 150;

  private static final long ALWAYS_ALLOWED = 20 << 20;
  private static final long MOST_BYTES = 2L << 30;

  /** An edit goes through a sheet several times. */
  private static final int MOST_PASSES = 8;

  private static final int DECLARATION_BYTES = 200;

  private final String file;
  private final ZipFile zip;
  private final Map<String, ZipArchiveEntry> parts = new LinkedHashMap<>();
  private final long allowed;
  private final long size;
  private long expanded;
  private long copied;

  public Archive(String file, byte[] content) throws IOException {
    this.file = file;
    this.size = content.length;
    this.zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(content)).get();
    this.allowed = Math.min(MOST_BYTES, ALWAYS_ALLOWED + (long) MOST_EXPANSION * content.length);
    zip.getEntries().asIterator().forEachRemaining(entry -> parts.put(key(entry.getName()), entry));
    if (parts.size() > MOST_PARTS
        || parts.values().stream().mapToDouble(ZipArchiveEntry::getSize).sum() > allowed) {
      throw tooLarge();
    }
  }

  /** One spelling for the name of a part. */
  public static String key(String name) {
    return name.replace('\\', '/').replaceFirst("^/", "").toLowerCase(Locale.ROOT);
  }

  private UserError tooLarge() {
    return new UserError(
        "%s unpacks to more than %s MB or %s parts, which is the limit for a file of its size."
            .formatted(
                file, Numbers.grouped((double) (allowed >> 20)), Numbers.grouped(MOST_PARTS)),
        "No real workbook does; if this is one, save its table as CSV.");
  }

  public boolean has(String name) {
    return parts.containsKey(key(name));
  }

  /** The keys of all parts, in the order of the file. */
  public Set<String> keys() {
    return Collections.unmodifiableSet(parts.keySet());
  }

  /** The name of a part as the file spells it. */
  public String storedName(String name) {
    ZipArchiveEntry entry = parts.get(key(name));
    return entry == null ? name : entry.getName();
  }

  private ZipArchiveEntry entry(String name) throws IOException {
    ZipArchiveEntry entry = parts.get(key(name));
    if (entry == null) {
      throw new IOException("No part " + name);
    }
    return entry;
  }

  /** Adds a part to another zip without unpacking it. */
  public void copy(String name, ZipArchiveOutputStream out) throws IOException {
    ZipArchiveEntry entry = entry(name);
    // Parts that claim the same bytes could make the copy far larger than the file.
    copied += entry.getCompressedSize();
    try (InputStream packed = zip.getRawInputStream(entry)) {
      if (packed == null || copied > size || !zip.canReadEntryData(entry)) {
        throw new IOException("Unreadable part " + name);
      }
      ZipArchiveEntry plain = new ZipArchiveEntry(entry.getName());
      plain.setMethod(entry.getMethod());
      plain.setCrc(entry.getCrc());
      plain.setSize(entry.getSize());
      plain.setCompressedSize(entry.getCompressedSize());
      plain.setTime(entry.getTime());
      out.addRawArchiveEntry(plain, packed);
    }
  }

  public Xml xml(String name) throws IOException, XMLStreamException {
    return Xml.of(text(name));
  }

  /** A part as text. Its bytes are counted as they come, since the zip's own sizes may lie. */
  public Reader text(String name) throws IOException {
    return decoded(
        new ProxyInputStream(zip.getInputStream(entry(name))) {
          private long read;

          @Override
          protected void afterRead(int count) {
            read += count;
            expanded += count;
            if (read > allowed || expanded > MOST_PASSES * allowed) {
              throw tooLarge();
            }
          }
        });
  }

  /** Left to decode a damaged part itself, the JDK's parser would print to standard error. */
  private static Reader decoded(InputStream part) throws IOException {
    InputStream bytes = new BufferedInputStream(part);
    bytes.mark(DECLARATION_BYTES);
    try (XmlStreamReader start =
        XmlStreamReader.builder().setByteArray(bytes.readNBytes(DECLARATION_BYTES)).get()) {
      bytes.reset();
      PushbackReader text =
          new PushbackReader(
              new InputStreamReader(bytes, Charset.forName(start.getEncoding()).newDecoder()));
      int first = text.read();
      if (first != '\uFEFF') {
        text.unread(first);
      }
      return text;
    } catch (IllegalArgumentException unknownEncoding) {
      throw new IOException(unknownEncoding);
    }
  }

  /** The name of the part that lists a part's relationships. */
  public static String relationshipsOf(String part) {
    int name = part.lastIndexOf('/') + 1;
    return part.substring(0, name) + "_rels/" + part.substring(name) + ".rels";
  }

  /** The part that a relationship of another leads to; empty if that is outside the package. */
  public static String resolve(String from, String target) {
    String folder = from.substring(0, from.lastIndexOf('/') + 1);
    String path = target.startsWith("/") ? target.substring(1) : folder + target;
    return Objects.requireNonNullElse(FilenameUtils.normalize(path, true), "");
  }

  /**
   * The targets of a part's relationships by their ids, with their types in front as in "table
   * xl/…".
   */
  public Map<String, String> relationships(String part) throws IOException, XMLStreamException {
    String name = relationshipsOf(part);
    Map<String, String> targets = new LinkedHashMap<>();
    Xml xml = has(name) ? xml(name) : null;
    while (xml != null && xml.nextWithin(0)) {
      String type = xml.attribute("Type", "");
      targets.put(
          xml.attribute("Id", ""),
          type.substring(type.lastIndexOf('/') + 1)
              + " "
              + resolve(part, xml.attribute("Target", "")));
    }
    return targets;
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
