package org.mortlang.internal.setup;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.MessageDigest;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import org.mortlang.internal.addin.ExternalCommands;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.office.ServerCredentials;

/** Windows: the user's trusted roots, and two values in the user's registry. */
record WindowsDesktop(ServerFolder folder) implements Desktop {
  private static final String MICROSOFT = "HKEY_CURRENT_USER\\Software\\Microsoft\\";
  private static final String ADD_INS = MICROSOFT + "Office\\16.0\\WEF\\Developer";
  private static final String LOGIN = MICROSOFT + "Windows\\CurrentVersion\\Run";
  private static final String ROOTS = MICROSOFT + "SystemCertificates\\Root\\Certificates\\";
  private static final String NAME = "Mort";

  /** Windows runs no longer command at login. */
  private static final int LONGEST_COMMAND = 260;

  private static KeyStore roots() throws IOException, GeneralSecurityException {
    KeyStore roots = KeyStore.getInstance("Windows-ROOT");
    roots.load(null, null);
    return roots;
  }

  @Override
  public boolean isTrusted() throws IOException, GeneralSecurityException {
    return roots().getCertificateAlias(folder.readCertificate()) != null;
  }

  @Override
  public void trust() throws IOException, GeneralSecurityException {
    roots().setCertificateEntry(ServerCredentials.SUBJECT, folder.readCertificate());
  }

  @Override
  public void distrust() throws IOException, GeneralSecurityException {
    KeyStore roots = roots();
    for (String alias : Collections.list(roots.aliases())) {
      if (roots.getCertificate(alias) instanceof X509Certificate certificate
          && certificate
              .getSubjectX500Principal()
              .getName()
              .equals("CN=" + ServerCredentials.SUBJECT)) {
        roots.deleteEntry(alias);
        // Wine reports the deletion, and leaves the certificate in the registry.
        byte[] hash = MessageDigest.getInstance("SHA-1").digest(certificate.getEncoded());
        ExternalCommands.succeeds(
            reg("delete", ROOTS + HexFormat.of().withUpperCase().formatHex(hash), "/f"));
      }
    }
  }

  @Override
  public boolean isRegistered() throws IOException {
    return Files.exists(folder.manifest()) && holds(ADD_INS, folder.manifest().toString());
  }

  @Override
  public void register() throws IOException {
    set(ADD_INS, folder.manifest().toString());
  }

  @Override
  public void unregister() {
    remove(ADD_INS);
  }

  private static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "javaw.exe").toString();
  }

  private String command() {
    return "\"" + java() + "\" \"@" + folder.arguments() + "\"";
  }

  @Override
  public boolean startsAtLogin() throws IOException {
    return holds(LOGIN, command());
  }

  @Override
  public void start() throws IOException {
    if (command().length() > LONGEST_COMMAND) {
      throw new UserError(
          "The path of Mort's folder is too long for Windows to start it at login.",
          "Move the folder higher up, and set Mort up again.");
    }
    set(LOGIN, command());
    new ProcessBuilder(java(), "@" + folder.arguments())
        .directory(Path.of(System.getProperty("user.home")).toFile())
        .redirectOutput(folder.log().toFile())
        .redirectErrorStream(true)
        .start()
        .getOutputStream()
        .close();
  }

  @Override
  public void removeFromLogin() {
    remove(LOGIN);
  }

  private static ProcessBuilder reg(String... arguments) {
    List<String> command = new ArrayList<>(List.of(arguments));
    command.add(0, System.getenv("SystemRoot") + "\\System32\\reg.exe");
    return new ProcessBuilder(command);
  }

  private static void change(String... arguments) {
    ExternalCommands.run(
        reg(arguments), "The registry could not be changed", ExcelInstaller.IF_FORBIDDEN);
  }

  private static String entry(String value) {
    return "\"" + NAME + "\"=\"" + value.replace("\\", "\\\\").replace("\"", "\\\"") + "\"";
  }

  /** Values go through a file in UTF-16, since a command line spoils quotes, and a pipe accents. */
  private static void set(String key, String value) throws IOException {
    Path file = Files.createTempFile("mort", ".reg");
    try {
      String text =
          "\ufeffWindows Registry Editor Version 5.00\r\n\r\n["
              + key
              + "]\r\n"
              + entry(value)
              + "\r\n";
      change("import", Files.writeString(file, text, StandardCharsets.UTF_16LE).toString());
    } finally {
      Files.delete(file);
    }
  }

  private static boolean holds(String key, String value) throws IOException {
    Path file = Files.createTempFile("mort", ".reg");
    try {
      return ExternalCommands.succeeds(reg("export", key, file.toString(), "/y"))
          && Files.readAllLines(file, StandardCharsets.UTF_16LE).stream()
              .anyMatch(entry(value)::equalsIgnoreCase);
    } finally {
      Files.deleteIfExists(file);
    }
  }

  private static void remove(String key) {
    if (ExternalCommands.succeeds(reg("query", key, "/v", NAME))) {
      change("delete", key, "/v", NAME, "/f");
    }
  }
}
