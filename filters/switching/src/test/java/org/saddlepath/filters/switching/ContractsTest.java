package org.saddlepath.filters.switching;

import org.junit.jupiter.api.Nested;
import org.saddlepath.api.Method;
import org.saddlepath.api.filter.Filter;
import org.saddlepath.plugins.testkit.MethodContract;

class ContractsTest {
    @Nested
    class OfHamilton extends MethodContract<Filter> {
        @Override
        protected Method<Filter> method() {
            return new Hamilton();
        }
    }

    @Nested
    class OfKim extends MethodContract<Filter> {
        @Override
        protected Method<Filter> method() {
            return new Kim();
        }
    }
}
