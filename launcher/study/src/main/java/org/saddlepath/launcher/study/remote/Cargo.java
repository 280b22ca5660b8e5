package org.saddlepath.launcher.study.remote;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.saddlepath.api.Setting;

/**
 * What a worker needs to check a study for itself.
 *
 * @param directory the study's folder, as the user wrote it
 * @param start where that folder is, as a path from the root
 * @param files models, data and plugin jars, by their paths from the root
 * @param plugins which of the files are plugins
 * @param members the size of the roster, which the worker must match
 */
record Cargo(
        Setting.Mapping study,
        String directory,
        String start,
        Map<String, byte[]> files,
        List<String> plugins,
        int members)
        implements Serializable {
    static Cargo of(Setting.Mapping study, Path directory, List<Path> files, int members) throws IOException {
        Map<String, byte[]> contents = new LinkedHashMap<>();
        for (Path file : files) {
            contents.put(fromRoot(file), Files.readAllBytes(file));
        }
        List<String> plugins = contents.keySet().stream()
                .filter(name -> name.toLowerCase(Locale.ROOT).endsWith(".jar"))
                .toList();
        return new Cargo(
                (Setting.Mapping) relative(study, directory, files),
                directory.toString(),
                fromRoot(directory),
                contents,
                plugins,
                members);
    }

    /** Lays the files out under a folder as they lay under the root, but for plugins, which share one folder. */
    void unload(Path root, Path pluginFolder) throws IOException {
        Files.createDirectories(root.resolve(start));
        Files.createDirectories(pluginFolder);
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Path mirrored = root.resolve(file.getKey());
            Path path = plugins.contains(file.getKey()) ? pluginFolder.resolve(mirrored.getFileName()) : mirrored;
            Files.createDirectories(path.getParent());
            Files.write(path, file.getValue());
        }
    }

    private static String fromRoot(Path path) {
        Path absolute = path.toAbsolutePath().normalize();
        return absolute.getRoot().relativize(absolute).toString().replace('\\', '/');
    }

    /** The study with every absolute name of an input made relative to its folder. */
    private static Setting relative(Setting setting, Path directory, List<Path> files) {
        if (setting instanceof Setting.Mapping mapping) {
            Map<String, Setting> entries = new LinkedHashMap<>();
            mapping.entries().forEach((key, value) -> entries.put(key, relative(value, directory, files)));
            return new Setting.Mapping(entries, setting.location());
        }
        if (setting instanceof Setting.Sequence list) {
            return new Setting.Sequence(
                    list.items().stream()
                            .map(item -> relative(item, directory, files))
                            .toList(),
                    setting.location());
        }
        try {
            Path named = Path.of(setting.toString()).normalize();
            return named.isAbsolute() && files.contains(named)
                    ? new Setting.Scalar(
                            Path.of(fromRoot(directory))
                                    .relativize(Path.of(fromRoot(named)))
                                    .toString()
                                    .replace('\\', '/'),
                            setting.location())
                    : setting;
        } catch (InvalidPathException noFileName) {
            return setting;
        }
    }
}
