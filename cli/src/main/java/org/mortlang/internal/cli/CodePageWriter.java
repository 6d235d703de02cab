package org.mortlang.internal.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.text.Normalizer;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes to a Windows console, with a plain stand-in for each sign that its code page lacks. */
final class CodePageWriter extends Writer {
  private static final Map<String, String> STAND_INS =
      Stream.of(
              "μ mu",
              "α alpha",
              "β beta",
              "γ gamma",
              "δ delta",
              "η eta",
              "κ kappa",
              "λ lambda",
              "σ sigma",
              "φ phi",
              "χ chi",
              "ω omega",
              "Σ Sum",
              "− -",
              "– -",
              "— -",
              "· *",
              "× x",
              "± +/-",
              "≤ <=",
              "≥ >=",
              "≈ ~",
              "² ^2",
              "³ ^3",
              "½ 1/2",
              "‰ o/oo",
              "’ '",
              "‘ '",
              "“ \"",
              "” \"",
              "→ ->",
              "€ EUR",
              "ø o",
              "Ø O",
              "ł l",
              "Ł L")
          .collect(Collectors.toMap(pair -> pair.substring(0, 1), pair -> pair.substring(2)));

  private final Writer out;
  private final CharsetEncoder encoder;

  CodePageWriter(OutputStream out, Charset codePage) {
    this.out = new OutputStreamWriter(out, codePage);
    this.encoder = codePage.newEncoder();
  }

  @Override
  public void write(char[] text, int from, int length) throws IOException {
    for (int i = from; i < from + length; i++) {
      if (Character.isSurrogate(text[i]) || encoder.canEncode(text[i])) {
        out.write(text[i]);
      } else {
        out.write(standIn(String.valueOf(text[i])));
      }
    }
  }

  /** Without one of its own, a sign is taken apart: "…" becomes "...", and "ř" becomes "r". */
  private static String standIn(String sign) {
    String plain = Normalizer.normalize(sign, Normalizer.Form.NFKD).replaceAll("\\p{M}", "");
    return STAND_INS.getOrDefault(sign, STAND_INS.getOrDefault(plain, plain));
  }

  @Override
  public void flush() throws IOException {
    out.flush();
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
