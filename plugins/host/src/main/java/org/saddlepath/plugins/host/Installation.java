package org.saddlepath.plugins.host;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.saddlepath.api.Catalog;
import org.saddlepath.api.Description;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Method;

/** The built-in methods and those of the plugin jars. A faulty jar is reported and leaves the rest working. */
public final class Installation {
    /** The version of the api that plugins are built against. */
    static final String API_VERSION = "0.2.0";

    private record Name(Class<?> kind, String name) {
        Name(Description<?> description) {
            this(description.kind(), description.name());
        }
    }

    private final List<String> problems = new ArrayList<>();
    private final Map<Name, String> jarByMethod = new HashMap<>();
    private Catalog catalog;

    private Installation(Catalog builtIn) {
        this.catalog = builtIn;
    }

    /**
     * Loads the built-in methods, then every jar directly inside the folders, in order of name. Plugins are trusted
     * code, so pass only folders that the user chose for them. A folder that does not exist holds nothing.
     */
    public static Installation load(List<Path> pluginFolders) {
        List<Method<?>> builtIn = new ArrayList<>();
        // Under the command, the layer has every method, and saves searching each jar for a services file.
        ModuleLayer layer = Installation.class.getModule().getLayer();
        boolean modulesOnly =
                layer != null && "org.saddlepath.launcher.cli".equals(System.getProperty("jdk.module.main"));
        (modulesOnly
                        ? ServiceLoader.load(Objects.requireNonNull(layer), Method.class)
                        : ServiceLoader.load(Method.class))
                .forEach(builtIn::add);
        Installation installation = new Installation(Catalog.of(builtIn));
        List<Path> jars = pluginFolders.stream()
                .filter(Files::isDirectory)
                .flatMap(Installation::jarsIn)
                .map(jar -> jar.toAbsolutePath().normalize())
                .distinct()
                .toList();
        if (!jars.isEmpty()) {
            JarManager manager = new JarManager();
            jars.forEach(jar -> installation.install(manager, jar));
        }
        return installation;
    }

    public Catalog catalog() {
        return catalog;
    }

    /** What could not be loaded: a message for each fault, naming its jar. */
    public List<String> problems() {
        return List.copyOf(problems);
    }

    /** The file name of the jar that brought a method; empty for a built-in one. */
    public Optional<String> jarOf(Description<?> method) {
        return Optional.ofNullable(jarByMethod.get(new Name(method)));
    }

    /** The jar whose code was running, innermost first, when this exception or one of its causes was thrown. */
    public Optional<String> jarOf(Throwable failure) {
        Optional<String> jar = Arrays.stream(failure.getStackTrace())
                .flatMap(frame -> JarManager.jarOf(frame).stream())
                .findFirst();
        return jar.or(() -> Optional.ofNullable(failure.getCause()).flatMap(this::jarOf));
    }

    private void install(JarManager manager, Path path) {
        String jar = String.valueOf(path.getFileName());
        try {
            PluginJar contents = PluginJar.read(path);
            ClassLoader loader = manager.open(path);
            contents.providers().forEach(provider -> install(jar, loader, provider));
        } catch (InputException e) {
            problems.add("The plugin " + jar + " was not loaded: " + e.getMessage());
        } catch (IOException | RuntimeException e) {
            problems.add("The plugin " + jar + " was not loaded: it is not a readable jar (" + e.getMessage()
                    + "). Copy or build it again.");
        }
    }

    private void install(String jar, ClassLoader loader, String provider) {
        String failed = "The plugin " + jar + " could not provide " + provider + ": ";
        try {
            Method<?> method =
                    (Method<?>) loader.loadClass(provider).getConstructor().newInstance();
            Description<?> description = method.describe();
            if (catalog.descriptions(description.kind()).stream()
                    .anyMatch(other -> other.name().equals(description.name()))) {
                problems.add(failed + "the " + Description.kindName(description.kind()) + " name '"
                        + description.name() + "' is taken by "
                        + jarOf(description).orElse("a built-in method") + ". Rename it, or remove one of the two.");
                return;
            }
            catalog = catalog.with(method);
            jarByMethod.put(new Name(description), jar);
        } catch (ReflectiveOperationException | RuntimeException | LinkageError | AssertionError e) {
            problems.add(failed + InternalAccess.explain(e).orElseGet(() -> explain(e)));
        }
    }

    private static String explain(Throwable failure) {
        Throwable cause = failure.getCause();
        if (cause != null && !(failure instanceof NoClassDefFoundError)) {
            return explain(cause);
        }
        if (failure instanceof UnsupportedClassVersionError) {
            return "it was compiled for a newer Java than this one ("
                    + Runtime.version().feature() + ").";
        }
        if (failure instanceof ClassNotFoundException || failure instanceof NoSuchMethodException) {
            return "the jar needs that class, public and with a public constructor without arguments.";
        }
        if (failure instanceof LinkageError) {
            return "it needs " + failure.getMessage() + ", which is missing here. Either it was built for a newer api"
                    + " than " + API_VERSION + ", or it lacks a library that it should bundle.";
        }
        return "it threw " + failure + ".";
    }

    private static Stream<Path> jarsIn(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return files
                    .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
                    .sorted()
                    .toList()
                    .stream();
        } catch (IOException e) {
            throw new InputException("The plugin folder " + folder + " cannot be read: " + e.getMessage());
        }
    }
}
