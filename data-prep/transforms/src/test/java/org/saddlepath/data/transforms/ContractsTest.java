package org.saddlepath.data.transforms;

import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.saddlepath.api.Method;
import org.saddlepath.api.data.Transform;
import org.saddlepath.plugins.testkit.TransformContract;

class ContractsTest {
    abstract static class Of extends TransformContract {
        private final Method<Transform> method;
        private final Map<String, Object> options;

        Of(Method<Transform> method, Map<String, Object> options) {
            this.method = method;
            this.options = options;
        }

        @Override
        protected Method<Transform> method() {
            return method;
        }

        @Override
        protected Map<String, Object> options() {
            return options;
        }
    }

    @Nested
    class Log extends Of {
        Log() {
            super(new Pointwise.Log(), Map.of());
        }
    }

    @Nested
    class Ln extends Of {
        Ln() {
            super(new Pointwise.Ln(), Map.of());
        }
    }

    @Nested
    class Exp extends Of {
        Exp() {
            super(new Pointwise.Exp(), Map.of());
        }
    }

    @Nested
    class Sqrt extends Of {
        Sqrt() {
            super(new Pointwise.Sqrt(), Map.of());
        }
    }

    @Nested
    class Abs extends Of {
        Abs() {
            super(new Pointwise.Abs(), Map.of());
        }
    }

    @Nested
    class Diff extends Of {
        Diff() {
            super(new Trailing.Difference(), Map.of("periods", 4));
        }
    }

    @Nested
    class Lag extends Of {
        Lag() {
            super(new Trailing.Lag(), Map.of());
        }
    }

    @Nested
    class Average extends Of {
        Average() {
            super(new Trailing.MovingAverage(), Map.of("periods", 4));
        }
    }

    @Nested
    class Mean extends Of {
        Mean() {
            super(new Demean(), Map.of());
        }
    }

    @Nested
    class Trend extends Of {
        Trend() {
            super(new Detrend(), Map.of());
        }
    }

    @Nested
    class Hp extends Of {
        Hp() {
            super(new HodrickPrescott(), Map.of());
        }
    }

    @Nested
    class OneSided extends Of {
        OneSided() {
            super(new OneSidedHodrickPrescott(), Map.of());
        }
    }

    @Nested
    class Bk extends Of {
        Bk() {
            super(new BaxterKing(), Map.of());
        }
    }

    @Nested
    class Cf extends Of {
        Cf() {
            super(new ChristianoFitzgerald(), Map.of());
        }
    }

    @Nested
    class Regression extends Of {
        Regression() {
            super(new Hamilton(), Map.of());
        }
    }

    @Nested
    class BnFitted extends Of {
        BnFitted() {
            super(new BeveridgeNelson(), Map.of());
        }
    }

    @Nested
    class BnGiven extends Of {
        BnGiven() {
            super(new BeveridgeNelson(), Map.of("ar", 0.5, "ma", 0.2));
        }
    }

    @Nested
    class Dummies extends Of {
        Dummies() {
            super(new SeasonalDummies(), Map.of());
        }
    }

    @Nested
    class Classical extends Of {
        Classical() {
            super(new SeasonalAverage(), Map.of());
        }
    }

    @Nested
    class Inventory extends Of {
        Inventory() {
            super(new Capital(), Map.of("delta", 0.025));
        }
    }

    @Nested
    class Solow extends Of {
        Solow() {
            super(new SolowResidual(), Map.of("alpha", 0.3));
        }
    }
}
