package org.mortlang.internal.layout;

import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the encoding of a text that is not Unicode, by the words that it then has. */
final class Encodings {
  private static final List<String> ONE_BYTE = List.of("windows-1250", "windows-1251");
  private static final List<String> TWO_BYTES =
      List.of("windows-31j", "GB18030", "x-windows-949", "Big5");

  private Encodings() {}

  /** The encoding under which the start of a file has more known words than as Windows-1252. */
  static @Nullable String guess(byte[] start) {
    long western = Vocabulary.known(new String(start, Charset.forName("windows-1252")));
    String best = null;
    long most = western;
    for (String name :
        Stream.concat(ONE_BYTE.stream(), TWO_BYTES.stream())
            .filter(Charset::isSupported)
            .toList()) {
      String text = new String(start, Charset.forName(name));
      // Only the last sign may be broken, where the start was cut off.
      int broken = text.indexOf('\ufffd');
      long known = broken >= 0 && broken < text.length() - 1 ? 0 : Vocabulary.known(text);
      // Two accented letters may be one known sign by chance.
      if (known > most && (ONE_BYTE.contains(name) || known > western + 1)) {
        best = name;
        most = known;
      }
    }
    return best;
  }
}
