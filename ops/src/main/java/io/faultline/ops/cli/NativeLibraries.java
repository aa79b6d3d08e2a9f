package io.faultline.ops.cli;

import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;

/**
 * Points JNA and SQLite at the native libraries that are shipped beside the jar. Each would
 * otherwise unpack its own at every start, which fails on a full disk.
 */
final class NativeLibraries {
  private NativeLibraries() {}

  /** On a system for which none is shipped, the libraries go on unpacking their own. */
  static void useShipped() {
    CodeSource jar = NativeLibraries.class.getProtectionDomain().getCodeSource();
    if (jar == null || !System.getProperty("os.name").equals("Linux")) {
      return;
    }
    try {
      Path shipped = Path.of(jar.getLocation().toURI()).resolveSibling("lib/native");
      String processor = System.getProperty("os.arch").replace("amd64", "x86_64");
      use(
          "jna.boot.library.path",
          shipped.resolve("com/sun/jna/linux-" + processor.replace('_', '-')));
      use("org.sqlite.lib.path", shipped.resolve("org/sqlite/native/Linux/" + processor));
    } catch (URISyntaxException e) {
      throw new IllegalStateException("the class loader gave no path", e);
    }
  }

  private static void use(String property, Path folder) {
    if (Files.isDirectory(folder)) {
      System.getProperties().putIfAbsent(property, folder.toString());
    }
  }
}
