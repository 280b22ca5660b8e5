package org.saddlepath.plugins.host;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.saddlepath.api.Catalog;
import org.saddlepath.api.Description;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;
import org.saddlepath.api.Method;
import org.saddlepath.api.Spelling;

/** Writes a Maven project with a working method and its contract test, for a plugin's author to start from. */
public final class PluginProject {
    private static final List<String> KINDS = List.of("solver", "filter", "sampler", "estimator");

    private PluginProject() {}

    /**
     * Writes the project into {@code directory}, which must be new or empty and gives the method its name.
     *
     * @param libraryFolders where the installation's own jars are
     * @return what to tell the author
     */
    public static String create(Path directory, String kind, Catalog installed, List<Path> libraryFolders) {
        if (!KINDS.contains(kind)) {
            throw new InputException(
                    "There is no template for the kind '" + kind + "'." + Spelling.suggest(kind, KINDS));
        }
        String name = methodName(directory);
        if (installed.descriptions().stream()
                .anyMatch(method -> method.name().equals(name)
                        && Description.kindName(method.kind()).equals(kind))) {
            throw new InputException(
                    "A " + kind + " named '" + name + "' is installed already. Choose another name for the folder.");
        }
        try {
            requireEmpty(directory);
            BundledRepository repository = BundledRepository.find(libraryFolders);
            for (Map.Entry<String, String> file :
                    files(kind, name, repository.version()).entrySet()) {
                Path path = directory.resolve(file.getKey());
                Files.createDirectories(path.getParent());
                Files.writeString(path, file.getValue());
            }
            repository.writeTo(directory.resolve("repository"));
        } catch (IOException e) {
            throw new InputException(Location.NONE, "The project could not be written to " + directory + ": " + e, e);
        }
        return """
                Wrote the %s '%s' to %s. In that folder:
                  mvn package                                     builds it and runs its contract test
                  saddlepath run compare.yaml --plugins target    puts it beside a built-in %s""".formatted(kind, name, directory, kind);
    }

    private static Map<String, String> files(String kind, String name, String sdkVersion) throws IOException {
        String packageName = "plugin." + name.replace("-", "") + kind;
        StringBuilder className = new StringBuilder();
        for (String word : (name.endsWith(kind) ? name : name + "-" + kind).split("-", -1)) {
            className.append(Character.toUpperCase(word.charAt(0))).append(word.substring(1));
        }
        String source = packageName.replace('.', '/') + "/" + className;
        Map<String, String> files = new LinkedHashMap<>();
        files.put("pom.xml", template("pom.xml"));
        files.put("src/main/java/" + source + ".java", template(kind + ".java"));
        files.put("src/test/java/" + source + "Test.java", template("test.java"));
        files.put("src/main/resources/META-INF/services/" + Method.class.getName(), "@PACKAGE@.@CLASS@\n");
        files.put("compare.yaml", template(kind + ".yaml"));
        files.put("model.mod", template("model.mod"));
        files.put("data.csv", template("data.csv"));
        files.put(".gitignore", "target/\n*results/\n");
        files.replaceAll((path, text) -> text.replace("@NAME@", name)
                .replace("@PACKAGE@", packageName)
                .replace("@CLASS@", className)
                .replace("@KIND@", Character.toUpperCase(kind.charAt(0)) + kind.substring(1))
                .replace("@KIND_PACKAGE@", kind.equals("solver") ? "solve" : kind.equals("filter") ? kind : "estimate")
                .replace("@API@", Installation.API_VERSION)
                .replace("@SDK@", sdkVersion));
        return files;
    }

    /** {@code MySolver}, {@code my_solver} and {@code my solver} all give {@code my-solver}. */
    private static String methodName(Path directory) {
        String folder = String.valueOf(directory.toAbsolutePath().normalize().getFileName());
        String name = folder.replaceAll("(?<=[a-z])(?=[A-Z])|[_. -]+", "-").toLowerCase(Locale.ROOT);
        if (!name.matches("[a-z][a-z0-9]*(-[a-z0-9]+)*")) {
            throw new InputException("The folder's name '" + folder + "' becomes the method's name, so it must start"
                    + " with a letter and hold only letters, digits and hyphens, as in my-solver.");
        }
        return name;
    }

    private static void requireEmpty(Path directory) throws IOException {
        if (Files.exists(directory)) {
            try (Stream<Path> contents = Files.isDirectory(directory) ? Files.list(directory) : Stream.of(directory)) {
                if (contents.findAny().isPresent()) {
                    throw new InputException(directory + " exists and is not an empty folder. Choose a new one.");
                }
            }
        }
    }

    private static String template(String name) throws IOException {
        try (InputStream in = PluginProject.class.getResourceAsStream("templates/" + name + ".txt")) {
            if (in == null) {
                throw new IllegalStateException("The template " + name + " is missing from the installation");
            }
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
