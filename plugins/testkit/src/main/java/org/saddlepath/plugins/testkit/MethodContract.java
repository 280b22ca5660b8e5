package org.saddlepath.plugins.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Method;
import org.saddlepath.api.Option;

/** What every method must do, whatever its kind. Extend the contract of your kind and supply {@link #method}. */
public abstract class MethodContract<T> {
    protected final Bench bench = new Bench();

    protected abstract Method<T> method();

    /** The options to test with, as a study would give them. */
    protected Map<String, Object> options() {
        return Map.of();
    }

    /** The method, made through the catalog as in a study. */
    protected final T create() {
        return create(bench.context(), Map.of());
    }

    protected final T create(Context context, Map<String, Object> moreOptions) {
        Description<T> description = method().describe();
        Map<String, Object> choice = new LinkedHashMap<>(options());
        choice.putAll(moreOptions);
        choice.put("name", description.name());
        return context.create(description.kind(), choice);
    }

    @Test
    public void isListedAsAService() {
        Description<T> description = method().describe();
        assertThat(bench.context().catalog().descriptions(description.kind()))
                .as("methods in META-INF/services/org.saddlepath.api.Method")
                .extracting(Description::name)
                .contains(description.name());
    }

    @Test
    public void describesItselfAndItsOptions() {
        Description<T> description = method().describe();
        assertThat(description.name()).matches("[a-z][a-z0-9]*(-[a-z0-9]+)*");
        assertThat(description.summary()).isNotBlank().doesNotContain("\n");
        assertThat(description.options())
                .extracting(Option::name)
                .doesNotHaveDuplicates()
                .doesNotContain("name", "id")
                .allMatch(name -> name.matches("[a-z][a-z0-9_]*"));
        assertThat(description.options()).extracting(Option::summary).noneMatch(String::isBlank);
    }

    @Test
    public void refusesAnUnknownOption() {
        assertThatThrownBy(() -> create(bench.context(), Map.of("no_such_option", 1)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no_such_option");
    }
}
