package milplan.milp.ortools;

import com.google.ortools.Loader;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/**
 * Loads OR-Tools' native code from the directory in the system property {@code milplan.native}, or
 * else from a per-user cache. OR-Tools' own loader unpacks 71 MB at every start.
 */
public final class NativeLibraries {
  private static final String JNI = System.mapLibraryName("jniortools");

  /** Windows does not look for a library's dependencies beside it. */
  private static final List<String> WINDOWS_DEPENDENCIES =
      List.of(
          "zlib1",
          "bz2",
          "abseil_dll",
          "re2",
          "libutf8_validity",
          "libprotobuf",
          "highs",
          "libscip",
          "ortools");

  private static boolean loaded;

  private NativeLibraries() {}

  /** Loads the libraries unless that has been done. */
  public static synchronized void load() {
    if (loaded) {
      return;
    }
    String given = System.getProperty("milplan.native", "");
    if (!given.isEmpty()) {
      Path nested = Path.of(given, folder());
      loadFrom(Files.isDirectory(nested) ? nested : Path.of(given));
    } else {
      try {
        loadFrom(unpackInto(cache()));
      } catch (IOException | UnsatisfiedLinkError unusableCache) {
        Loader.loadNativeLibraries();
      }
    }
    loaded = true;
  }

  private static void loadFrom(Path directory) {
    if (folder().contains("win32")) {
      for (String name : WINDOWS_DEPENDENCIES) {
        System.load(directory.resolve(System.mapLibraryName(name)).toAbsolutePath().toString());
      }
    }
    System.load(directory.resolve(JNI).toAbsolutePath().toString());
  }

  /** This platform's folder in OR-Tools' jars. */
  private static String folder() {
    String os = System.getProperty("os.name", "");
    String arch = System.getProperty("os.arch", "");
    return "ortools-"
        + (os.startsWith("Windows") ? "win32" : os.startsWith("Mac") ? "darwin" : "linux")
        + (arch.equals("amd64") || arch.equals("x86_64") ? "-x86-64" : "-" + arch);
  }

  private static Path cache() throws IOException {
    Path root =
        Stream.of("XDG_CACHE_HOME", "LOCALAPPDATA")
            .map(System::getenv)
            .filter(value -> value != null && !value.isEmpty())
            .map(Path::of)
            .findFirst()
            .orElse(Path.of(System.getProperty("user.home", ""), ".cache"));
    if (!root.isAbsolute()) {
      throw new IOException("no home directory");
    }
    return root.resolve("milplan");
  }

  /**
   * The directory of the libraries in this cache. It appears by one rename, so it is complete if it
   * exists; what a killed run had half written is taken over by the next.
   */
  static synchronized Path unpackInto(Path cache) throws IOException {
    URL url = NativeLibraries.class.getResource("/" + folder() + "/" + JNI);
    if (url == null || !(url.openConnection() instanceof JarURLConnection connection)) {
      throw new IOException("no jar holds " + folder());
    }
    String name = folder() + "-" + Long.toHexString(connection.getJarEntry().getCrc());
    Path target = cache.resolve(name);
    if (Files.isDirectory(target)) {
      return target;
    }
    Files.createDirectories(cache);
    try (FileChannel lock =
        FileChannel.open(
            cache.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      lock.lock();
      if (!Files.isDirectory(target)) {
        Path partial = Files.createDirectories(cache.resolve(name + ".partial"));
        copyLibraries(connection.getJarFile(), partial);
        Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
      }
    }
    return target;
  }

  private static void copyLibraries(JarFile jar, Path directory) throws IOException {
    for (JarEntry entry : Collections.list(jar.entries())) {
      String name = entry.getName();
      if (!entry.isDirectory() && name.startsWith(folder() + "/")) {
        try (InputStream bytes = jar.getInputStream(entry)) {
          Path file = directory.resolve(name.substring(name.lastIndexOf('/') + 1));
          Files.copy(bytes, file, StandardCopyOption.REPLACE_EXISTING);
        }
      }
    }
  }
}
