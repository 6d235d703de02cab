package org.mortlang.internal.cells;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;

/**
 * The text of a file, in whatever encoding it was saved.
 *
 * @param guessed whether nothing named the encoding and it was not Unicode, so that Windows-1252
 *     was taken
 */
public record DecodedText(String text, boolean guessed) {
  private static final Charset WESTERN = Charset.forName("windows-1252");

  public static DecodedText of(String file, byte[] bytes, @Nullable String encoding) {
    Charset marked = marked(bytes);
    Charset charset = marked;
    if (charset == null) {
      charset = encoding != null ? named(encoding) : unmarkedUnicode(bytes);
    }
    DecodedText decoded;
    try {
      String text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      decoded = new DecodedText(text.replace("\ufeff", ""), false);
    } catch (CharacterCodingException e) {
      if (marked != null || encoding != null) {
        throw new UserError(
            file + " is not valid " + charset.name() + " text.",
            marked != null
                ? "It may be damaged; save it again as UTF-8."
                : "Leave out `encoding`, or name the one it was saved in.");
      }
      decoded = new DecodedText(new String(bytes, WESTERN), true);
    }
    // Old programs end a file with Ctrl-Z or pad it with zeros.
    int end = decoded.text.length();
    while (end > 0
        && (decoded.text.charAt(end - 1) == 0 || decoded.text.charAt(end - 1) == '\u001a')) {
      end--;
    }
    if (decoded.text.lastIndexOf(0, end - 1) >= 0) {
      throw new UserError(
          file + " is neither text nor a workbook.",
          "Unpack it if it is an archive, or save it as CSV or xlsx.");
    }
    return new DecodedText(decoded.text.substring(0, end), decoded.guessed);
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
