package org.saddlepath.filters.gaussian;

import java.util.Map;
import org.saddlepath.api.Method;
import org.saddlepath.api.filter.Filter;
import org.saddlepath.plugins.testkit.FilterContract;

class UnscentedTest extends FilterContract {
    @Override
    protected Method<Filter> method() {
        return new Unscented();
    }

    /** The central point then has a negative weight. */
    @Override
    protected Map<String, Object> options() {
        return Map.of("alpha", 0.5);
    }
}
