package org.saddlepath.data.statistics;

import org.junit.jupiter.api.Nested;
import org.saddlepath.api.Method;
import org.saddlepath.api.task.Task;
import org.saddlepath.plugins.testkit.MethodContract;

class ContractsTest {
    abstract static class Of extends MethodContract<Task> {
        private final Method<Task> method;

        Of(Method<Task> method) {
            this.method = method;
        }

        @Override
        protected Method<Task> method() {
            return method;
        }
    }

    @Nested
    class Data extends Of {
        Data() {
            super(new DataTask());
        }
    }

    @Nested
    class Autocorrelation extends Of {
        Autocorrelation() {
            super(new AutocorrelationTask());
        }
    }

    @Nested
    class Spectrum extends Of {
        Spectrum() {
            super(new SpectrumTask());
        }
    }

    @Nested
    class Gain extends Of {
        Gain() {
            super(new FilterGainTask());
        }
    }

    @Nested
    class Cycle extends Of {
        Cycle() {
            super(new BusinessCycleTask());
        }
    }
}
