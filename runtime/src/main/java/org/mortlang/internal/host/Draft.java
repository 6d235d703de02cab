package org.mortlang.internal.host;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import java.util.Set;

/** A file's new content beside it, which the same people may read and write as the file itself. */
final class Draft {
  /** A channel copies all that it is given to memory outside the heap. */
  private static final int BYTES_AT_ONCE = 1 << 20;

  private Draft() {}

  /** Makes the draft in a folder of its own, which keeps others out until its rights are set. */
  static void write(Path draft, Path target, byte[] content) throws IOException {
    Path folder = Objects.requireNonNull(draft.getParent());
    boolean posix = folder.getFileSystem().supportedFileAttributeViews().contains("posix");
    boolean replaces = Files.exists(target);
    if (posix && replaces) {
      Files.createDirectory(
          folder,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
      // Copying is the one way in which Java carries over an access list and extended attributes.
      if (Files.isReadable(target)) {
        Files.copy(target, draft, StandardCopyOption.COPY_ATTRIBUTES);
      }
    } else {
      Files.createDirectory(folder);
    }
    try (FileChannel channel =
        FileChannel.open(
            draft,
            StandardOpenOption.CREATE,
            StandardOpenOption.TRUNCATE_EXISTING,
            StandardOpenOption.WRITE)) {
      if (replaces && posix) {
        copyPermissions(target, draft);
      } else if (replaces) {
        copyAccessList(target, draft);
      }
      for (int at = 0; at < content.length; ) {
        at +=
            channel.write(
                ByteBuffer.wrap(content, at, Math.min(BYTES_AT_ONCE, content.length - at)));
      }
      channel.force(true);
    }
  }

  private static void copyPermissions(Path target, Path draft) throws IOException {
    PosixFileAttributes old = Files.readAttributes(target, PosixFileAttributes.class);
    PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
    Set<PosixFilePermission> permissions = old.permissions();
    if (!view.readAttributes().group().equals(old.group())) {
      try {
        view.setGroup(old.group());
      } catch (IOException notAMember) {
        // Another group gets no more than everyone had.
        String modes = PosixFilePermissions.toString(permissions);
        permissions =
            PosixFilePermissions.fromString(modes.substring(0, 3) + modes.substring(6).repeat(2));
      }
    }
    if (!view.readAttributes().permissions().equals(permissions)) {
      view.setPermissions(permissions);
    }
    copyOwner(target, draft);
  }

  private static void copyAccessList(Path target, Path draft) throws IOException {
    AclFileAttributeView old = Files.getFileAttributeView(target, AclFileAttributeView.class);
    if (old != null && Files.getFileStore(target).supportsFileAttributeView("acl")) {
      Files.getFileAttributeView(draft, AclFileAttributeView.class).setAcl(old.getAcl());
      copyOwner(target, draft);
    }
  }

  private static void copyOwner(Path target, Path draft) {
    try {
      Files.setOwner(draft, Files.getOwner(target));
    } catch (IOException notAllowed) {
      // Only an administrator may give a file away.
    }
  }
}
