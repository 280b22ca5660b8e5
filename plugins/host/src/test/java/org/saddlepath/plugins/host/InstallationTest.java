package org.saddlepath.plugins.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.Method;

/** Plugins are compiled here from source, so that their classes are nowhere on the test's class path. */
class InstallationTest {
    private static final String SERVICES = "META-INF/services/" + Method.class.getName();
    private static final String PROVIDER = """
            import org.saddlepath.api.*;
            public class Provider implements Method<CharSequence> {
                public Description<CharSequence> describe() { return Description.of(CharSequence.class, %s, "test"); }
                public CharSequence create(Options options, Context context) { return %s; }
            }
            """;
    private static final String LIBRARY = "public class Library { public static String name() { return \"%s\"; } }";

    @TempDir
    private Path folder;

    @TempDir
    private Path scratch;

    @Test
    void eachPluginHasItsOwnClassesAndBundledLibraries() throws IOException {
        for (String name : List.of("first", "second")) {
            Map<String, byte[]> entries = plugin('"' + name + '"', "Library.name()", name);
            entries.put("lib/library.jar", jar(Map.of("Library.class", entries.remove("Library.class"))));
            install(name + ".jar", entries);
        }

        Installation installation = Installation.load(List.of(folder));

        assertThat(installation.problems()).isEmpty();
        Context context = Context.of(installation.catalog());
        assertThat(context.create(CharSequence.class, "first")).isEqualTo("first");
        assertThat(context.create(CharSequence.class, "second")).isEqualTo("second");
        assertThat(installation.jarOf(
                        context.configure(CharSequence.class, "second").description()))
                .contains("second.jar");
    }

    @Test
    void aBundledCopyOfTheApiIsIgnored() throws IOException {
        Map<String, byte[]> entries = plugin("\"fat\"", "\"works\"", "");
        try (var api = Method.class.getResourceAsStream("Method.class")) {
            entries.put("org/saddlepath/api/Method.class", api.readAllBytes());
        }
        install("fat.jar", entries);

        assertThat(Context.of(Installation.load(List.of(folder)).catalog()).create(CharSequence.class, "fat"))
                .isEqualTo("works");
    }

    @Test
    void faultyJarsAreNamedAndTheOthersKeepWorking() throws IOException {
        install("a-good.jar", plugin("\"good\"", "\"works\"", ""));
        Files.writeString(folder.resolve("b-corrupt.jar"), "not a zip file");
        install("c-duplicate.jar", plugin("\"good\"", "\"other\"", ""));
        Map<String, byte[]> newer = plugin("\"newer\"", "\"\"", "");
        newer.put("META-INF/MANIFEST.MF", bytes("Manifest-Version: 1.0\nSaddlepath-Api: 0.12.0\n"));
        install("d-newer.jar", newer);
        install("e-throws.jar", plugin("String.valueOf(Integer.parseInt(\"boom\"))", "\"\"", ""));
        Map<String, byte[]> incomplete = plugin("Library.name()", "\"\"", "lost");
        incomplete.remove("Library.class");
        install("f-incomplete.jar", incomplete);
        install("g-library.jar", Map.of("readme.txt", bytes("")));
        install("h-misspelt.jar", Map.of(SERVICES, bytes("Provder")));

        Installation installation = Installation.load(List.of(folder));

        assertThat(installation.catalog().descriptions(CharSequence.class))
                .extracting(Description::name)
                .containsExactly("good");
        assertThat(installation.problems())
                .satisfiesExactly(
                        problem -> assertThat(problem).contains("b-corrupt.jar", "not a readable jar"),
                        problem -> assertThat(problem).contains("c-duplicate.jar", "'good' is taken by a-good.jar"),
                        problem -> assertThat(problem).contains("d-newer.jar", "api 0.12.0"),
                        problem -> assertThat(problem).contains("e-throws.jar", "boom"),
                        problem -> assertThat(problem).contains("f-incomplete.jar", "needs Library"),
                        problem -> assertThat(problem).contains("g-library.jar", "lists no method"),
                        problem -> assertThat(problem).contains("h-misspelt.jar", "Provder"));
    }

    @Test
    void aLaterFailureIsTracedToItsJar() throws IOException {
        install("late.jar", plugin("\"late\"", "String.valueOf(Integer.parseInt(\"boom\"))", ""));
        Installation installation = Installation.load(List.of(folder));

        Throwable failure =
                catchThrowable(() -> Context.of(installation.catalog()).create(CharSequence.class, "late"));

        assertThat(installation.jarOf(new IllegalStateException(failure))).contains("late.jar");
        assertThat(installation.jarOf(new IllegalStateException())).isEmpty();
    }

    @Test
    void theApiVersionIsTheProjectsVersion() throws IOException {
        assertThat(Files.readString(Path.of("pom.xml")))
                .contains("<version>" + Installation.API_VERSION + "</version>");
    }

    private Map<String, byte[]> plugin(String name, String result, String libraryName) throws IOException {
        Path build = Files.createTempDirectory(scratch, "build");
        Path provider = Files.writeString(build.resolve("Provider.java"), PROVIDER.formatted(name, result));
        Path library = Files.writeString(build.resolve("Library.java"), LIBRARY.formatted(libraryName));
        int status = ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", provider.toString(), library.toString());
        assertThat(status).isZero();
        Map<String, byte[]> entries = new HashMap<>(Map.of(SERVICES, bytes("# comment\r\nProvider\r\n")));
        for (String file : List.of("Provider.class", "Library.class")) {
            entries.put(file, Files.readAllBytes(build.resolve(file)));
        }
        return entries;
    }

    private void install(String name, Map<String, byte[]> entries) throws IOException {
        Files.write(folder.resolve(name), jar(entries));
    }

    private static byte[] jar(Map<String, byte[]> entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JarOutputStream jar = new JarOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                jar.putNextEntry(new JarEntry(entry.getKey()));
                jar.write(entry.getValue());
            }
        }
        return bytes.toByteArray();
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
