package org.mortlang.internal.cells;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;

/**
 * The text of a file, in whatever encoding it was saved. It is decoded as it is read, since a long
 * file would take several times its size as one string.
 */
public final class DecodedText {
  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final char BYTE_ORDER_MARK = '\ufeff';

  private final byte[] bytes;
  private final Charset charset;
  private final boolean guessed;

  /** In characters, without the Ctrl-Z or the zeros with which old programs end a file. */
  private int length;

  private boolean quoted;

  private DecodedText(byte[] bytes, Charset charset, boolean guessed) {
    this.bytes = bytes;
    this.charset = charset;
    this.guessed = guessed;
  }

  public static DecodedText of(String file, byte[] bytes, @Nullable String encoding) {
    Charset marked = marked(bytes);
    Charset charset = marked;
    if (charset == null) {
      charset = encoding != null ? named(encoding) : unmarkedUnicode(bytes);
    }
    DecodedText decoded = new DecodedText(bytes, charset, false);
    if (decoded.measure(file)) {
      return decoded;
    }
    if (marked != null || encoding != null) {
      throw new UserError(
          file + " is not valid " + charset.name() + " text.",
          marked != null
              ? "It may be damaged; save it again as UTF-8."
              : "Leave out `encoding`, or name the one it was saved in.");
    }
    decoded = new DecodedText(bytes, WESTERN, true);
    decoded.measure(file);
    return decoded;
  }

  /** Finds the length, and tells whether the bytes are valid in the encoding. */
  private boolean measure(String file) {
    char[] chunk = new char[1 << 13];
    int position = 0;
    int firstZero = Integer.MAX_VALUE;
    try (Reader text = reader(Integer.MAX_VALUE)) {
      for (int count = text.read(chunk); count >= 0; count = text.read(chunk)) {
        for (int i = 0; i < count; i++, position++) {
          if (chunk[i] == 0) {
            firstZero = Math.min(firstZero, position);
          } else if (chunk[i] != '\u001a') {
            length = position + 1;
            quoted |= chunk[i] == '"';
          }
        }
      }
    } catch (IOException invalid) {
      return false;
    }
    if (firstZero < length) {
      throw new UserError(
          file + " is neither text nor a workbook.",
          "Unpack it if it is an archive, or save it as CSV or xlsx.");
    }
    return true;
  }

  /** Whether nothing named the encoding and it was not Unicode, so that Windows-1252 was taken. */
  public boolean guessed() {
    return guessed;
  }

  /** Whether there is a double quote anywhere. */
  boolean hasQuotes() {
    return quoted;
  }

  public String text() {
    return start(length);
  }

  /** At most so many of the first characters. */
  String start(int most) {
    StringWriter start = new StringWriter(Math.min(most, length));
    try (Reader text = reader(Math.min(most, length))) {
      text.transferTo(start);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return start.toString();
  }

  BufferedReader reader() {
    return new BufferedReader(reader(length));
  }

  /** So many characters, without byte order marks: files that were joined have several. */
  private Reader reader(int most) {
    CharsetDecoder decoder =
        charset
            .newDecoder()
            .onUnmappableCharacter(guessed ? CodingErrorAction.REPLACE : CodingErrorAction.REPORT);
    Reader all = new InputStreamReader(new ByteArrayInputStream(bytes), decoder);
    return new Reader() {
      private int left = most;

      @Override
      public int read(char[] into, int from, int room) throws IOException {
        int kept = 0;
        while (kept == 0 && room > 0) {
          int count = left == 0 ? -1 : all.read(into, from, Math.min(room, left));
          if (count < 0) {
            return -1;
          }
          for (int i = from; i < from + count; i++) {
            if (into[i] != BYTE_ORDER_MARK) {
              into[from + kept++] = into[i];
            }
          }
        }
        left -= kept;
        return kept;
      }

      @Override
      public void close() throws IOException {
        all.close();
      }
    };
  }

  private static @Nullable Charset marked(byte[] bytes) {
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, 4));
    if (start.equals("fffe0000") || start.equals("0000feff")) {
      return Charset.forName("UTF-32");
    }
    if (start.startsWith("fffe") || start.startsWith("feff")) {
      return StandardCharsets.UTF_16;
    }
    return start.startsWith("efbbbf") ? StandardCharsets.UTF_8 : null;
  }

  /** In UTF-16, every other byte of Latin text is zero. */
  private static Charset unmarkedUnicode(byte[] bytes) {
    int length = Math.min(bytes.length, 400);
    int[] zeros = new int[2];
    for (int i = 0; i < length; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (zeros[1] > length / 4 && zeros[0] == 0) {
      return StandardCharsets.UTF_16LE;
    }
    return zeros[0] > length / 4 && zeros[1] == 0
        ? StandardCharsets.UTF_16BE
        : StandardCharsets.UTF_8;
  }

  private static Charset named(String encoding) {
    try {
      return Charset.forName(encoding);
    } catch (IllegalArgumentException e) {
      throw new UserError(
          Words.quote(encoding) + " is not an encoding that Mort knows.",
          "Usual ones are \"utf-8\", \"utf-16\", \"windows-1252\" and \"windows-1250\".");
    }
  }
}
