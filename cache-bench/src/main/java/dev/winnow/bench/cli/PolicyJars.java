package dev.winnow.bench.cli;

import dev.winnow.bench.trace.TraceException;
import dev.winnow.spi.PolicyCatalog;
import dev.winnow.spi.PolicyProvider;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.function.IntSupplier;
import java.util.jar.JarFile;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The {@code --policy-jar} option, which every command inherits. */
public final class PolicyJars {
  private final List<Path> jars = new ArrayList<>();

  /** Picocli passes all values so far, but starts afresh after the subcommand's name. */
  @Option(
      names = "--policy-jar",
      paramLabel = "JAR",
      scope = ScopeType.INHERIT,
      description = "Add the policies in a jar or a folder of classes. Repeat it for more.")
  void add(List<Path> given) {
    given.stream().filter(jar -> !jars.contains(jar)).forEach(jars::add);
  }

  /** Returns the running command's jars, for the class path of a process that it starts. */
  public static List<Path> inUse() {
    return Thread.currentThread().getContextClassLoader() instanceof Loader loader
        ? loader.jars
        : List.of();
  }

  /** Runs a command with the jars in the context class loader, which new threads inherit. */
  public int around(IntSupplier command) {
    if (jars.isEmpty()) {
      return command.getAsInt();
    }
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    int builtIn = PolicyCatalog.installed().definitions().size();
    try (Loader loader = new Loader(jars, before)) {
      thread.setContextClassLoader(loader);
      checkAddsPolicies(builtIn);
      return command.getAsInt();
    } catch (IOException e) {
      throw error("cannot load it: " + e.getMessage());
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  private void checkAddsPolicies(int builtIn) {
    int installed;
    try {
      installed = PolicyCatalog.installed().definitions().size();
    } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
      throw error("cannot load its policies: " + e.getMessage());
    }
    if (installed == builtIn) {
      throw error(
          "it adds no policy; name your provider in META-INF/services/"
              + PolicyProvider.class.getName());
    }
  }

  private TraceException error(String problem) {
    return new TraceException(
        String.join(", ", jars.stream().map(Path::toString).toList()), problem);
  }

  private static final class Loader extends URLClassLoader {
    final List<Path> jars;

    Loader(List<Path> jars, ClassLoader parent) throws IOException {
      super(new URL[0], parent);
      this.jars = jars.stream().map(Path::toAbsolutePath).toList();
      for (Path jar : jars) {
        if (!Files.exists(jar)) {
          throw new TraceException(jar.toString(), "no such file");
        }
        if (!Files.isDirectory(jar)) {
          // A class loader passes over a broken jar in silence.
          new JarFile(jar.toFile()).close();
        }
        addURL(jar.toUri().toURL());
      }
    }
  }
}
