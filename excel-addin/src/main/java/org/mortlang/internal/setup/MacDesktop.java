package org.mortlang.internal.setup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mortlang.internal.addin.ExternalCommands;
import org.mortlang.internal.core.Resources;
import org.mortlang.internal.office.ServerCredentials;

/**
 * A Mac: the login keychain, Excel's folder of manifests, and a launch agent.
 *
 * @param security the system's program of that name, as is `launchctl`
 */
record MacDesktop(ServerFolder folder, Path home, Path security, Path launchctl)
    implements Desktop {
  private static final Pattern HASH = Pattern.compile("SHA-1 hash: (\\p{XDigit}{40})");

  private Path keychain() {
    return home.resolve("Library/Keychains/login.keychain-db");
  }

  private Path manifest() {
    return home.resolve("Library/Containers/com.microsoft.Excel/Data/Documents/wef/mort.xml");
  }

  private Path agent() {
    return home.resolve("Library/LaunchAgents/org.mortlang.excel.plist");
  }

  private static ProcessBuilder command(Object... words) {
    return new ProcessBuilder(Stream.of(words).map(Object::toString).toList());
  }

  private static String changeKeychain(Object... words) {
    return ExternalCommands.run(
        command(words), "The keychain could not be changed", ExcelInstaller.IF_FORBIDDEN);
  }

  @Override
  public boolean isTrusted() {
    return ExternalCommands.succeeds(
        command(security, "verify-cert", "-L", "-p", "ssl", "-c", folder.certificate()));
  }

  @Override
  public void trust() {
    changeKeychain(
        security, "add-trusted-cert", "-p", "ssl", "-k", keychain(), folder.certificate());
  }

  @Override
  public void distrust() {
    Object[] find = {
      security, "find-certificate", "-a", "-Z", "-c", ServerCredentials.SUBJECT, keychain()
    };
    if (ExternalCommands.succeeds(command(find))) {
      for (MatchResult hash : HASH.matcher(changeKeychain(find)).results().toList()) {
        changeKeychain(security, "delete-certificate", "-t", "-Z", hash.group(1), keychain());
      }
    }
  }

  @Override
  public boolean isRegistered() throws IOException {
    return Files.exists(manifest())
        && Files.exists(folder.manifest())
        && Files.mismatch(manifest(), folder.manifest()) < 0;
  }

  @Override
  public void register() throws IOException {
    Files.createDirectories(manifest().resolveSibling(""));
    // The manifest holds the secret, so the copy keeps its permissions.
    Files.copy(
        folder.manifest(),
        manifest(),
        StandardCopyOption.REPLACE_EXISTING,
        StandardCopyOption.COPY_ATTRIBUTES);
  }

  @Override
  public void unregister() throws IOException {
    Files.deleteIfExists(manifest());
  }

  private String agentText() {
    return Resources.text(MacDesktop.class, "agent.plist")
        .formatted(
            escaped(Path.of(System.getProperty("java.home"), "bin", "java")),
            escaped(folder.arguments()),
            escaped(folder.log()));
  }

  private static String escaped(Path path) {
    return path.toString().replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  @Override
  public boolean startsAtLogin() throws IOException {
    return Files.exists(agent()) && Files.readString(agent()).equals(agentText());
  }

  @Override
  public void start() throws IOException {
    removeFromLogin();
    Files.createDirectories(agent().resolveSibling(""));
    Files.writeString(agent(), agentText());
    ExternalCommands.run(
        command(launchctl, "load", agent()),
        "Mort could not be added to the login items",
        ExcelInstaller.IF_FORBIDDEN);
  }

  @Override
  public void removeFromLogin() throws IOException {
    if (Files.exists(agent())) {
      ExternalCommands.succeeds(command(launchctl, "unload", agent()));
      Files.delete(agent());
    }
  }
}
