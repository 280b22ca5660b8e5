package org.saddlepath.estimators.checks;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.saddlepath.api.Method;
import org.saddlepath.api.estimate.Estimator;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.filter.Filter;
import org.saddlepath.api.task.Task;
import org.saddlepath.plugins.testkit.Autoregression;
import org.saddlepath.plugins.testkit.TaskContract;

/** Every task under the task contract, after an estimate. */
class ContractsTest {
    abstract static class Contract extends TaskContract {
        private final Method<Task> method;
        private final Map<String, Object> options;

        Contract(Method<Task> method, Map<String, Object> options) {
            this.method = method;
            this.options = options;
        }

        @Override
        protected Method<Task> method() {
            return method;
        }

        @Override
        protected Map<String, Object> options() {
            return options;
        }

        @Override
        protected Problem problem() {
            Problem problem = Autoregression.problem(100);
            return problem.withFilter(bench.context().create(Filter.class, "kalman"))
                    .withEstimate(bench.context().create(Estimator.class, "ml").estimate(problem));
        }
    }

    @Nested
    class OfDerived extends Contract {
        OfDerived() {
            super(new Derived(), Map.of("values", Map.of("half", "log(0.5) / log(rho)")));
        }
    }

    @Nested
    class OfLikelihoodSurface extends Contract {
        OfLikelihoodSurface() {
            super(new LikelihoodSurface(), Map.of("ranges", ranges(), "points", 4));
        }

        private static Map<String, Object> ranges() {
            List<String> names = Autoregression.problem(100).model().parameterNames();
            return Check.entries(names.get(0), List.of(0.2, 0.8), names.get(1), List.of(0.2, 0.8));
        }
    }

    @Nested
    class OfWald extends Contract {
        OfWald() {
            super(new Wald(), Map.of("restrictions", List.of("rho = 0.5")));
        }
    }

    @Nested
    class OfLikelihoodRatio extends Contract {
        OfLikelihoodRatio() {
            super(new LikelihoodRatio(), Map.of("restrictions", List.of("rho = 0.5")));
        }
    }

    @Nested
    class OfStability extends Contract {
        OfStability() {
            super(new Stability(), Map.of("candidates", 6));
        }
    }

    @Nested
    class OfBreakDate extends Contract {
        OfBreakDate() {
            super(new BreakDate(), Map.of());
        }
    }

    @Nested
    class OfInnovationDiagnostics extends Contract {
        OfInnovationDiagnostics() {
            super(new InnovationDiagnostics(), Map.of());
        }
    }

    @Nested
    class OfRecessionLogit extends Contract {
        OfRecessionLogit() {
            super(new RecessionLogit(), Map.of("recessions", List.of(List.of(10, 20), List.of(50, 55))));
        }
    }

    @Nested
    class OfForecastEvaluation extends Contract {
        OfForecastEvaluation() {
            super(new ForecastEvaluation(), Map.of("start", 80, "window", 60));
        }
    }
}
