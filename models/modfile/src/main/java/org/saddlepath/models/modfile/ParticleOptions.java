package org.saddlepath.models.modfile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Setting;
import org.saddlepath.models.modfile.parse.Keywords;

/** The filter of an {@code estimation} above first order, with Dynare's defaults. */
final class ParticleOptions {
    static final Set<String> NAMES = Keywords.words("""
            filter_algorithm number_of_particles resampling resampling_threshold resampling_method
            nonlinear_filter_initialization
            """);

    private ParticleOptions() {}

    static Map<String, Object> filter(CommandOptions options) {
        if (options.isOn("diffuse_filter") || options.count("lik_init", 1) != 1) {
            throw new InputException(
                    "Above order=1 there is no wide or diffuse start. Drop lik_init and diffuse_filter.");
        }
        int algorithm = choice(options, "filter_algorithm", "sis", "apf", "cpf", "nlkf");
        Map<String, Object> filter = new LinkedHashMap<>();
        filter.put(
                "name",
                List.of("bootstrap", "auxiliary", "conditional", "unscented").get(algorithm));
        filter.put("presample", options.count("presample", 0));
        filter.put(
                "start",
                List.of("stationary", "simulated").get(choice(options, "nonlinear_filter_initialization", "1", "2")));
        if (algorithm < 3) {
            filter.put("particles", options.count("number_of_particles", 5000));
            filter.put(
                    "resampling",
                    List.of("systematic", "stratified")
                            .get(choice(options, "resampling_method", "kitagawa", "stratified")));
            filter.put(
                    "threshold",
                    List.of(1.0, options.number("resampling_threshold", 0.5), 0.0)
                            .get(choice(options, "resampling", "systematic", "generic", "none")));
        }
        return filter;
    }

    /** The position of an option's value among those supported, of which the first is the default. */
    private static int choice(CommandOptions options, String name, String... supported) {
        Setting.Scalar given = options.find(name).orElse(null);
        int position = given == null ? 0 : List.of(supported).indexOf(given.text());
        if (given != null && position < 0) {
            throw new InputException(
                    given.location(),
                    name + "=" + given + " is not supported. Choose from: " + String.join(", ", supported) + ".");
        }
        return position;
    }
}
