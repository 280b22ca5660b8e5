package org.saddlepath.plugins.host;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.pf4j.DefaultPluginDescriptor;
import org.pf4j.DefaultPluginManager;
import org.pf4j.Plugin;
import org.pf4j.PluginClassLoader;
import org.pf4j.PluginDescriptor;
import org.pf4j.PluginDescriptorFinder;
import org.pf4j.PluginLoader;
import org.pf4j.PluginStatusProvider;

/** Gives each jar its own PF4J class loader. An author needs no PF4J descriptor: the jar's path is its identity. */
final class JarManager extends DefaultPluginManager {
    private static final String[] SHARED_PACKAGES = {"org.saddlepath.api.", "org.saddlepath.numerics."};

    /** Stack frames carry only a class's name, so loaders record which jar defined each. */
    private static final Map<String, String> JAR_BY_CLASS = new ConcurrentHashMap<>();

    ClassLoader open(Path jar) {
        return getPluginClassLoader(loadPlugin(jar));
    }

    static Optional<String> jarOf(StackTraceElement frame) {
        return frame.getModuleName() == null
                ? Optional.ofNullable(JAR_BY_CLASS.get(frame.getClassName()))
                : Optional.empty();
    }

    @Override
    protected PluginDescriptorFinder createPluginDescriptorFinder() {
        return new PluginDescriptorFinder() {
            @Override
            public boolean isApplicable(Path jar) {
                return true;
            }

            @Override
            public PluginDescriptor find(Path jar) {
                return new DefaultPluginDescriptor(jar.toString(), "", Plugin.class.getName(), "0.0.0", "*", "", "");
            }
        };
    }

    @Override
    protected PluginLoader createPluginLoader() {
        return new PluginLoader() {
            @Override
            public boolean isApplicable(Path jar) {
                return true;
            }

            @Override
            public ClassLoader loadPlugin(Path jar, PluginDescriptor descriptor) {
                return new JarLoader(JarManager.this, descriptor, jar);
            }
        };
    }

    /** PF4J's default would obey a {@code plugins/disabled.txt} in the working directory. */
    @Override
    protected PluginStatusProvider createPluginStatusProvider() {
        return new PluginStatusProvider() {
            @Override
            public boolean isPluginDisabled(String id) {
                return false;
            }

            @Override
            public void disablePlugin(String id) {}

            @Override
            public void enablePlugin(String id) {}
        };
    }

    /** Prefers the jar's own classes and those under its {@code lib/}, except for the api, which all must share. */
    private static final class JarLoader extends PluginClassLoader {
        private final String jarName;

        JarLoader(JarManager manager, PluginDescriptor descriptor, Path jar) {
            super(manager, descriptor, JarManager.class.getClassLoader());
            jarName = String.valueOf(jar.getFileName());
            addFile(jar.toFile());
            try (JarFile contents = new JarFile(jar.toFile())) {
                for (JarEntry entry : contents.stream().toList()) {
                    if (entry.getName().startsWith("lib/") && entry.getName().endsWith(".jar")) {
                        addFile(unpack(contents, entry).toFile());
                    }
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public Class<?> loadClass(String name) throws ClassNotFoundException {
            for (String shared : SHARED_PACKAGES) {
                if (name.startsWith(shared)) {
                    return getParent().loadClass(name);
                }
            }
            return super.loadClass(name);
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            Class<?> defined = super.findClass(name);
            JAR_BY_CLASS.put(name, jarName);
            return defined;
        }

        private static Path unpack(JarFile jar, JarEntry library) throws IOException {
            Path copy = Files.createTempFile("saddlepath-plugin-", ".jar");
            copy.toFile().deleteOnExit();
            try (InputStream in = jar.getInputStream(library)) {
                Files.copy(in, copy, StandardCopyOption.REPLACE_EXISTING);
            }
            return copy;
        }
    }
}
