package org.saddlepath.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class CatalogTest {
    private static final Location STUDY = new Location("study.yaml", 3);
    private static final Option<Integer> DRAWS = Option.of("draws", OptionType.integer(1), 100, "draws");
    private static final Option<Map<String, List<Double>>> BOUNDS =
            Option.optional("bounds", OptionType.mapOf(OptionType.listOf(OptionType.real())), "bounds");
    private static final Option<Optional<Options>> INNER =
            Option.of("inner", OptionType.method(Options.class).orNone(), "none", "a collaborator");

    private final Context context = Context.of(Catalog.of(List.of(new Echo("klein"), new Echo("sims"))));

    /** A method whose instance is its own options. */
    private record Echo(String name) implements Method<Options> {
        @Override
        public Description<Options> describe() {
            return Description.of(Options.class, name, "test")
                    .withOptions(DRAWS, BOUNDS, INNER)
                    .withExtensions("." + name);
        }

        @Override
        public Options create(Options options, Context context) {
            return options;
        }
    }

    @Test
    void fillsInDefaults() {
        Options options = create("klein");
        assertThat(options.get(DRAWS)).isEqualTo(100);
        assertThat(options.isGiven(DRAWS)).isFalse();
        assertThat(options.find(BOUNDS)).isEmpty();
        assertThat(options.recorded()).isEqualTo(Map.of("draws", 100, "inner", "none"));
    }

    @Test
    void readsNestedValuesAndCollaborators() {
        Options options = create(Map.of(
                "name",
                "klein",
                "bounds",
                Map.of("k", List.of(1, "2.5")),
                "inner",
                Map.of("name", "sims", "draws", "1e5")));
        assertThat(options.get(BOUNDS)).isEqualTo(Map.of("k", List.of(1.0, 2.5)));
        assertThat(options.get(INNER).orElseThrow().get(DRAWS)).isEqualTo(100_000);
    }

    @Test
    void errorsGiveThePlaceTheCulpritAndTheRemedy() {
        assertRefused("klien", "study.yaml:3: There is no options 'klien'. Did you mean 'klein'?");
        assertRefused("other", "Choose from: klein, sims.");
        assertRefused(Map.of("name", "sims", "drwas", 1), "no option 'drwas'. Did you mean 'draws'?");
        assertRefused(Map.of("name", "sims", "draws", 1.5), "'draws' must be a whole number, at least 1, but is '1.5'");
        assertRefused(Map.of("name", "sims", "bounds", Map.of("k", "1d")), "'bounds.k' must be a number");
        assertRefused(Map.of("draws", 1), "by its name");
    }

    @Test
    void aNameCanBeClaimedOnlyOnce() {
        assertThatThrownBy(() -> context.catalog().with(new Echo("sims"))).hasMessageContaining("'sims'");
    }

    @Test
    void findsAMethodByFileEndingInAnyCase() {
        assertThat(context.catalog().forFile(Options.class, "A.SIMS").map(Description::name))
                .contains("sims");
    }

    private Options create(Object choice) {
        return context.create(Options.class, Setting.of(choice, STUDY));
    }

    private void assertRefused(Object choice, String message) {
        assertThatThrownBy(() -> create(choice))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("study.yaml:3")
                .hasMessageContaining(message);
    }
}
