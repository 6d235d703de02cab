package org.mortlang.internal.office;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.SecureRandom;
import java.security.cert.X509Certificate;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import org.mortlang.internal.addin.ExternalCommands;
import org.mortlang.internal.core.UserError;

/**
 * The server's certificate and secret. They last, so that Excel has to be set up only once.
 *
 * @param secret needed in every request that computes; also the key store's password
 */
public record ServerCredentials(Path folder, String secret) {
  /** The name that the certificate has among the trusted ones. */
  public static final String SUBJECT = "Mort on localhost";

  public static final String CERTIFICATE = "mort.cer";

  private static final String SECRET = "secret";
  private static final String KEYS = "key.p12";

  /** Macs trust no server certificate that lasts longer. */
  private static final int DAYS = 825;

  private static final String ALIAS = "mort";

  /** Those in the folder, which are made if they are absent or have expired. */
  public static ServerCredentials in(Path folder) {
    try {
      Files.createDirectories(folder);
      Path file = folder.resolve(SECRET);
      String kept = Files.exists(file) ? Files.readString(file).strip() : "";
      byte[] random = new byte[32];
      new SecureRandom().nextBytes(random);
      ServerCredentials identity =
          new ServerCredentials(
              folder, kept.matches("\\p{XDigit}{64}") ? kept : HexFormat.of().formatHex(random));
      identity.keep(SECRET, identity.secret);
      if (!identity.isValid()) {
        identity.makeKey();
      }
      identity.keep(
          CERTIFICATE,
          "-----BEGIN CERTIFICATE-----\n"
              + Base64.getMimeEncoder()
                  .encodeToString(identity.keys().getCertificate(ALIAS).getEncoded())
              + "\n-----END CERTIFICATE-----\n");
      return identity;
    } catch (IOException | GeneralSecurityException e) {
      throw unusable(folder);
    }
  }

  /** Deletes those in the folder. */
  public static void delete(Path folder) throws IOException {
    for (String name : List.of(KEYS, SECRET, CERTIFICATE)) {
      Files.deleteIfExists(folder.resolve(name));
    }
  }

  /** The error for a folder that cannot hold them. */
  public static UserError unusable(Path folder) {
    return new UserError(
        "The add-in's files cannot be kept in " + folder + ".",
        "Choose another place with --folder.");
  }

  /** Writes a file that only its owner can read. */
  public Path keep(String name, String text) {
    try {
      // A temporary file is private from the start.
      Path draft = Files.writeString(Files.createTempFile(folder, ".mort", ".tmp"), text);
      return Files.move(draft, folder.resolve(name), StandardCopyOption.REPLACE_EXISTING);
    } catch (IOException e) {
      throw unusable(folder);
    }
  }

  private Path store() {
    return folder.resolve(KEYS);
  }

  KeyStore keys() throws IOException, GeneralSecurityException {
    return KeyStore.getInstance(store().toFile(), secret.toCharArray());
  }

  private boolean isValid() {
    try {
      ((X509Certificate) keys().getCertificate(ALIAS)).checkValidity();
      return true;
    } catch (IOException | GeneralSecurityException | IllegalArgumentException absentOrExpired) {
      return false;
    }
  }

  /** It is no authority, so trusting it lets nobody pose as another site. */
  private void makeKey() throws IOException {
    Files.deleteIfExists(store());
    ProcessBuilder keytool =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
            "-genkeypair",
            "-alias",
            ALIAS,
            "-keyalg",
            "RSA",
            "-keysize",
            "2048",
            "-validity",
            Integer.toString(DAYS),
            "-dname",
            "CN=" + SUBJECT,
            "-ext",
            "san=dns:localhost,ip:127.0.0.1",
            "-ext",
            "eku=serverAuth",
            "-ext",
            "bc=ca:false",
            "-storetype",
            "PKCS12",
            "-keystore",
            store().toString(),
            "-storepass:env",
            "MORT_SECRET");
    keytool.environment().put("MORT_SECRET", secret);
    ExternalCommands.run(keytool, "No certificate could be made", "Use a Java that has keytool.");
  }

  @Override
  public String toString() {
    return "the identity in " + folder;
  }
}
