package org.saddlepath.plugins.host;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Method;

/**
 * What a jar says about itself. Its service file is read directly, because a ServiceLoader on the plugin's class loader
 * would also list the built-in methods.
 */
record PluginJar(List<String> providers) {
    static final String API_ATTRIBUTE = "Saddlepath-Api";

    private static final String SERVICES = "META-INF/services/" + Method.class.getName();

    static PluginJar read(Path path) throws IOException {
        try (JarFile jar = new JarFile(path.toFile())) {
            Manifest manifest = jar.getManifest();
            String api = manifest == null ? null : manifest.getMainAttributes().getValue(API_ATTRIBUTE);
            if (api != null && Arrays.compare(majorAndMinor(api), majorAndMinor(Installation.API_VERSION)) > 0) {
                throw new InputException("it was built for api " + api + ", which is newer than this installation's "
                        + Installation.API_VERSION + ". Upgrade Saddlepath, or rebuild the plugin against this one.");
            }
            JarEntry services = jar.getJarEntry(SERVICES);
            List<String> providers = services == null ? List.of() : classNames(jar, services);
            if (providers.isEmpty()) {
                throw new InputException("it lists no method in " + SERVICES
                        + ". If it is a library, bundle it inside the plugin that needs it.");
            }
            return new PluginJar(providers);
        }
    }

    private static List<String> classNames(JarFile jar, JarEntry services) throws IOException {
        try (InputStream in = jar.getInputStream(services)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> line.replaceAll("#.*|\uFEFF", "").strip())
                    .filter(line -> !line.isEmpty())
                    .distinct()
                    .toList();
        }
    }

    private static int[] majorAndMinor(String version) {
        if (!version.strip().matches("\\d{1,6}(\\.\\d{1,6})?([.-].*)?")) {
            throw new InputException("its manifest gives " + API_ATTRIBUTE + " as '" + version
                    + "', which is not a version such as " + Installation.API_VERSION + ".");
        }
        String[] parts = (version.strip() + ".0").split("[.-]", -1);
        return new int[] {Integer.parseInt(parts[0]), parts[1].matches("\\d+") ? Integer.parseInt(parts[1]) : 0};
    }
}
