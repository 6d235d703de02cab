package org.mortlang.internal.cells;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.UserError;

/** Unpacks a download: a gzipped file, or a zip that holds one text file. */
final class PackedFiles {
  private PackedFiles() {}

  /** The packed file, or the same bytes if they are no such archive. */
  static byte[] unpacked(String file, byte[] bytes) {
    if (bytes.length > 2 && bytes[0] == 0x1f && bytes[1] == (byte) 0x8b) {
      try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
        return limited(file, in);
      } catch (IOException e) {
        throw new UserError(
            file + " is a damaged gzip file.", "Check that it was downloaded whole.");
      }
    }
    return bytes.length > 2 && bytes[0] == 'P' && bytes[1] == 'K' ? onlyText(file, bytes) : bytes;
  }

  /** Any other zip is left to the reader of workbooks, which also names what is wrong with it. */
  private static byte[] onlyText(String file, byte[] bytes) {
    try (ZipInputStream zip =
        new ZipInputStream(new ByteArrayInputStream(bytes), StandardCharsets.ISO_8859_1)) {
      byte[] text = null;
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        String name = entry.getName().toLowerCase(Locale.ROOT);
        if (entry.isDirectory() || name.startsWith("__macosx/") || name.contains("metadata")) {
          limited(file, zip);
        } else if (text == null && name.matches("(?s).*\\.(csv|tsv|txt|px)")) {
          text = limited(file, zip);
        } else {
          return bytes;
        }
      }
      return text == null ? bytes : text;
    } catch (IOException | IllegalArgumentException e) {
      return bytes;
    }
  }

  private static byte[] limited(String file, InputStream in) throws IOException {
    byte[] content = in.readNBytes(Limits.FILE_BYTES + 1);
    if (content.length > Limits.FILE_BYTES) {
      throw new UserError(
          "Unpacked, %s is larger than the limit of %s MB."
              .formatted(file, Limits.FILE_BYTES >> 20),
          "Download a smaller part of it.");
    }
    return content;
  }
}
