package org.saddlepath.analysis;

import org.junit.jupiter.api.Nested;
import org.saddlepath.api.Method;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.task.Task;
import org.saddlepath.plugins.testkit.TaskContract;

/** Every task under the task contract, after an estimate, so that its bands are computed in parallel too. */
class ContractsTest {
    abstract static class Contract extends TaskContract {
        private final Method<Task> method;

        Contract(Method<Task> method) {
            this.method = method;
        }

        @Override
        protected Method<Task> method() {
            return method;
        }

        @Override
        protected Problem problem() {
            return Estimates.posterior(Estimates.smoothable(), 40);
        }
    }

    @Nested
    class OfSteady extends Contract {
        OfSteady() {
            super(new Steady());
        }
    }

    @Nested
    class OfResiduals extends Contract {
        OfResiduals() {
            super(new Residuals());
        }
    }

    @Nested
    class OfRootCount extends Contract {
        OfRootCount() {
            super(new RootCount());
        }
    }

    @Nested
    class OfPolicy extends Contract {
        OfPolicy() {
            super(new Policy());
        }
    }

    @Nested
    class OfImpulseResponses extends Contract {
        OfImpulseResponses() {
            super(new ImpulseResponses());
        }
    }

    @Nested
    class OfMoments extends Contract {
        OfMoments() {
            super(new Moments());
        }
    }

    @Nested
    class OfSpectrum extends Contract {
        OfSpectrum() {
            super(new Spectrum());
        }
    }

    @Nested
    class OfVarianceDecomposition extends Contract {
        OfVarianceDecomposition() {
            super(new VarianceDecomposition());
        }
    }

    @Nested
    class OfSimulation extends Contract {
        OfSimulation() {
            super(new Simulation());
        }
    }

    @Nested
    class OfSmoothing extends Contract {
        OfSmoothing() {
            super(new Smoothing());
        }
    }

    @Nested
    class OfShockDecomposition extends Contract {
        OfShockDecomposition() {
            super(new ShockDecomposition());
        }
    }

    @Nested
    class OfForecast extends Contract {
        OfForecast() {
            super(new Forecast());
        }
    }

    @Nested
    class OfInvertibility extends Contract {
        OfInvertibility() {
            super(new Invertibility());
        }
    }

    @Nested
    class OfFilterLimit extends Contract {
        OfFilterLimit() {
            super(new FilterLimit());
        }
    }

    @Nested
    class OfLinearization extends Contract {
        OfLinearization() {
            super(new Linearization());
        }
    }
}
