package org.mortlang.internal.setup;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.GeneralSecurityException;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.List;
import java.util.Optional;
import org.mortlang.internal.office.ServerCredentials;

/**
 * The files of Excel's server. The one server of a folder locks the file `lock`, writes `address`
 * once it answers, and stops if that is deleted. The system frees the lock however the process
 * ends.
 */
record ServerFolder(Path path) {
  static final String ADDRESS = "address";
  static final String MANIFEST = "manifest.xml";

  Path manifest() {
    return path.resolve(MANIFEST);
  }

  Path certificate() {
    return path.resolve(ServerCredentials.CERTIFICATE);
  }

  /** Java's argument file for a start at login. */
  Path arguments() {
    return path.resolve("arguments");
  }

  Path log() {
    return path.resolve("log");
  }

  Path address() {
    return path.resolve(ADDRESS);
  }

  Certificate readCertificate() throws IOException, GeneralSecurityException {
    try (InputStream in = Files.newInputStream(certificate())) {
      return CertificateFactory.getInstance("X.509").generateCertificate(in);
    }
  }

  /** Java reads the file as bytes of the system's encoding, so it is bytes that are escaped. */
  void writeArguments(List<String> words) throws IOException {
    Charset system = Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));
    List<String> lines =
        words.stream()
            .map(word -> new String(word.getBytes(system), StandardCharsets.ISO_8859_1))
            .map(word -> "\"" + word.replace("\\", "\\\\").replace("\"", "\\\"") + "\"")
            .toList();
    Files.write(arguments(), lines, StandardCharsets.ISO_8859_1);
  }

  FileChannel openLock() throws IOException {
    Files.createDirectories(path);
    return FileChannel.open(
        path.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
  }

  /** The lock lasts until the channel is closed. */
  static boolean take(FileChannel lock) throws IOException {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException heldByThisProcess) {
      return false;
    }
  }

  boolean isLocked() throws IOException {
    if (!Files.exists(path.resolve("lock"))) {
      return false;
    }
    try (FileChannel lock = openLock()) {
      return !take(lock);
    }
  }

  /** Where its server answers, if one does. */
  Optional<String> origin() throws IOException {
    try {
      return isLocked() ? Optional.of(Files.readString(address())) : Optional.empty();
    } catch (NoSuchFileException starting) {
      return Optional.empty();
    }
  }

  /** Deletes Mort's files, and its folders unless they hold others. */
  void delete() throws IOException {
    ServerCredentials.delete(path);
    for (Path file : List.of(manifest(), arguments(), log(), address(), path.resolve("lock"))) {
      Files.deleteIfExists(file);
    }
    try {
      Files.deleteIfExists(path);
      if (path.endsWith(".mort/excel")) {
        Files.deleteIfExists(path.resolveSibling(""));
      }
    } catch (DirectoryNotEmptyException owners) {
      // They stay.
    }
  }
}
