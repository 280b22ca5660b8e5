package org.saddlepath.plugins.host;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.saddlepath.api.InputException;

/** The jars that a plugin builds and tests against, as a Maven repository that travels inside a plugin's project. */
final class BundledRepository {
    private static final List<String> ARTIFACTS =
            List.of("saddlepath-api", "saddlepath-numerics", "saddlepath-testkit", "saddlepath-optimizers");

    private final Map<String, byte[]> jars;

    private BundledRepository(Map<String, byte[]> jars) {
        this.jars = jars;
    }

    static BundledRepository find(List<Path> libraryFolders) throws IOException {
        Map<String, byte[]> jars = new LinkedHashMap<>();
        for (String artifact : ARTIFACTS) {
            String name = artifact + "-" + Installation.API_VERSION + ".jar";
            Path jar = libraryFolders.stream()
                    .map(folder -> folder.resolve(name))
                    .filter(Files::isRegularFile)
                    .findFirst()
                    .orElseThrow(() -> new InputException("A plugin's project needs " + name + ", which is not in "
                            + libraryFolders + ". Start Saddlepath through its 'saddlepath' script."));
            jars.put(artifact, Files.readAllBytes(jar));
        }
        return new BundledRepository(jars);
    }

    /** Maven caches artifacts by version for ever, so the version names these very bytes. */
    String version() {
        MessageDigest digest = sha1();
        jars.values().forEach(digest::update);
        return Installation.API_VERSION + "-" + HexFormat.of().formatHex(digest.digest(), 0, 4);
    }

    void writeTo(Path repository) throws IOException {
        String version = version();
        for (Map.Entry<String, byte[]> jar : jars.entrySet()) {
            Path folder = repository.resolve("org/saddlepath/" + jar.getKey() + "/" + version);
            Files.createDirectories(folder);
            String pom = """
                    <project>
                      <modelVersion>4.0.0</modelVersion>
                      <groupId>org.saddlepath</groupId>
                      <artifactId>%s</artifactId>
                      <version>%s</version>
                    </project>
                    """.formatted(jar.getKey(), version);
            String stem = jar.getKey() + "-" + version;
            writeWithChecksum(folder, stem + ".jar", jar.getValue());
            writeWithChecksum(folder, stem + ".pom", pom.getBytes(StandardCharsets.UTF_8));
        }
    }

    private static void writeWithChecksum(Path folder, String name, byte[] content) throws IOException {
        Files.write(folder.resolve(name), content);
        Files.writeString(folder.resolve(name + ".sha1"), HexFormat.of().formatHex(sha1().digest(content)));
    }

    private static MessageDigest sha1() {
        try {
            return MessageDigest.getInstance("SHA-1");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-1", e);
        }
    }
}
