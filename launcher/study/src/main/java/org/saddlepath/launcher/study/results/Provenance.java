package org.saddlepath.launcher.study.results;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What it takes to repeat a run.
 *
 * @param file the name of the study or model file that was run; absent for a study built in a program
 * @param version of Saddlepath
 * @param changes made to the study from outside its file, each as {@code path=value}
 * @param options every resolved option, defaults included, as numbers, booleans, text, lists and maps
 */
public record Provenance(
        String title,
        Optional<String> file,
        String version,
        long seed,
        List<Input> inputs,
        List<String> changes,
        Map<String, Object> options) {
    /**
     * A file that the run read.
     *
     * @param name relative to the study's folder if the study gives it so
     * @param text of the study and model files; data are only hashed
     */
    public record Input(String name, String sha256, Optional<String> text) {}
}
