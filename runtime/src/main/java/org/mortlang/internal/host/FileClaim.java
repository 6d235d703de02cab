package org.mortlang.internal.host;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A sign beside a file that a run is writing it: an empty file, locked for as long as its process
 * lives. No name is used twice, so what a killed run left can be removed without a race.
 */
final class FileClaim implements Closeable {
  private static final String PROCESS = UUID.randomUUID().toString();
  private static final AtomicLong COUNT = new AtomicLong();
  private static final String LOCK = ".lock";
  private static final String DRAFTS = ".tmp";
  private static final String DRAFT = "draft";
  private static final Pattern LEFTOVER =
      Pattern.compile("(\\.mort-[-\\p{XDigit}]{36,})\\.(?:lock|tmp)");

  /** Where no lock tells, what is older than this has been abandoned. */
  private static final Duration LONGEST_WRITE = Duration.ofMinutes(10);

  private final Path folder;
  private final String prefix;
  private final String name;
  private final FileChannel lock;

  FileClaim(Path folder, String file) throws IOException {
    this.folder = folder;
    this.prefix = ".mort-" + Integer.toHexString(file.toLowerCase(Locale.ROOT).hashCode()) + "-";
    this.name = prefix + PROCESS + "-" + COUNT.incrementAndGet();
    this.lock =
        FileChannel.open(
            folder.resolve(name + LOCK), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    try {
      lock.lock();
    } catch (IOException | OverlappingFileLockException noLock) {
      // Other runs then go by the claim's age.
    }
  }

  /** Where the new content waits. Its folder is still to be made. */
  Path draft() {
    return folder.resolve(name + DRAFTS).resolve(DRAFT);
  }

  /** Whether no other run claims the same file. Of two that ask at once, at most one is told so. */
  boolean isAlone() {
    List<String> rivals = sweep(folder).stream().filter(each -> each.startsWith(prefix)).toList();
    // Another run may have swept this claim away before it was locked.
    return rivals.stream().allMatch(name::equals) && Files.exists(folder.resolve(name + LOCK));
  }

  /** Removes what killed runs left in a folder, and gives the claims that are alive. */
  static List<String> sweep(Path folder) {
    Set<String> names = new TreeSet<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, ".mort-*")) {
      for (Path file : files) {
        Matcher leftover = LEFTOVER.matcher(String.valueOf(file.getFileName()));
        if (leftover.matches()) {
          names.add(leftover.group(1));
        }
      }
    } catch (IOException | DirectoryIteratorException unlisted) {
      // A folder may take files without showing them.
    }
    List<String> alive = new ArrayList<>();
    for (String name : names) {
      // Closing a second channel to a file would release this process's own lock on it.
      boolean inUse =
          name.contains(PROCESS)
              ? Files.exists(folder.resolve(name + LOCK))
              : !removeIfAbandoned(folder, name);
      if (inUse) {
        alive.add(name);
      }
    }
    return alive;
  }

  /** Says whether the claim is over. */
  private static boolean removeIfAbandoned(Path folder, String name) {
    Path claim = folder.resolve(name + LOCK);
    if (!Files.isRegularFile(claim, LinkOption.NOFOLLOW_LINKS)) {
      removeIfOld(folder, name, DRAFTS);
      return true;
    }
    try (FileChannel channel = FileChannel.open(claim)) {
      if (channel.tryLock(0, Long.MAX_VALUE, true) == null) {
        return false;
      }
      remove(folder, name);
      return true;
    } catch (OverlappingFileLockException heldInThisProcess) {
      return false;
    } catch (IOException noLocksHere) {
      return removeIfOld(folder, name, LOCK);
    }
  }

  private static boolean removeIfOld(Path folder, String name, String ending) {
    boolean old = isOld(folder.resolve(name + ending));
    if (old) {
      remove(folder, name);
    }
    return old;
  }

  private static boolean isOld(Path file) {
    try {
      return Files.getLastModifiedTime(file, LinkOption.NOFOLLOW_LINKS)
          .toInstant()
          .isBefore(Instant.now().minus(LONGEST_WRITE));
    } catch (IOException gone) {
      return true;
    }
  }

  private static void remove(Path folder, String name) {
    Path drafts = folder.resolve(name + DRAFTS);
    try {
      if (Files.isDirectory(drafts, LinkOption.NOFOLLOW_LINKS)) {
        Files.deleteIfExists(drafts.resolve(DRAFT));
      }
      Files.deleteIfExists(drafts);
      Files.deleteIfExists(folder.resolve(name + LOCK));
    } catch (IOException notNow) {
      // A later run, or one of the user who owns it, clears it away.
    }
  }

  @Override
  public void close() throws IOException {
    remove(folder, name);
    lock.close();
  }
}
