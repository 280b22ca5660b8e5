package org.saddlepath.models.regimes;

import org.junit.jupiter.api.Nested;
import org.saddlepath.api.Method;
import org.saddlepath.api.estimate.Estimator;
import org.saddlepath.api.estimate.Sampler;
import org.saddlepath.api.model.Model;
import org.saddlepath.api.task.Task;
import org.saddlepath.plugins.testkit.MethodContract;

class ContractsTest {
    @Nested
    class OfMarkovSwitching extends MethodContract<Model> {
        @Override
        protected Method<Model> method() {
            return new MarkovSwitching();
        }
    }

    @Nested
    class OfMixture extends MethodContract<Model> {
        @Override
        protected Method<Model> method() {
            return new Mixture();
        }
    }

    @Nested
    class OfEm extends MethodContract<Estimator> {
        @Override
        protected Method<Estimator> method() {
            return new Em();
        }
    }

    @Nested
    class OfRegimeGibbs extends MethodContract<Sampler> {
        @Override
        protected Method<Sampler> method() {
            return new RegimeGibbs();
        }
    }

    @Nested
    class OfRegimesTask extends MethodContract<Task> {
        @Override
        protected Method<Task> method() {
            return new RegimesTask();
        }
    }
}
