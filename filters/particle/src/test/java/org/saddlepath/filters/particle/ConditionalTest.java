package org.saddlepath.filters.particle;

import java.util.Map;
import org.saddlepath.api.Method;
import org.saddlepath.api.filter.Filter;
import org.saddlepath.plugins.testkit.FilterContract;

class ConditionalTest extends FilterContract {
    @Override
    protected Method<Filter> method() {
        return new Conditional();
    }

    @Override
    protected Map<String, Object> options() {
        return Map.of("particles", 300);
    }
}
