package org.saddlepath.models.components;

import org.junit.jupiter.api.Nested;
import org.saddlepath.api.Method;
import org.saddlepath.api.model.Model;
import org.saddlepath.api.task.Task;
import org.saddlepath.plugins.testkit.MethodContract;

class ContractsTest {
    @Nested
    class OfLocalLevel extends MethodContract<Model> {
        @Override
        protected Method<Model> method() {
            return new LocalLevel();
        }
    }

    @Nested
    class OfLocalTrend extends MethodContract<Model> {
        @Override
        protected Method<Model> method() {
            return new LocalTrend();
        }
    }

    @Nested
    class OfTvpRegression extends MethodContract<Model> {
        @Override
        protected Method<Model> method() {
            return new TvpRegression();
        }
    }

    @Nested
    class OfTvpVar extends MethodContract<Model> {
        @Override
        protected Method<Model> method() {
            return new TvpVar();
        }
    }

    @Nested
    class OfDynamicFactor extends MethodContract<Model> {
        @Override
        protected Method<Model> method() {
            return new DynamicFactor();
        }
    }

    @Nested
    class OfVaryingResponses extends MethodContract<Task> {
        @Override
        protected Method<Task> method() {
            return new VaryingResponses();
        }
    }

    @Nested
    class OfRecursiveLeastSquares extends MethodContract<Task> {
        @Override
        protected Method<Task> method() {
            return new RecursiveLeastSquares();
        }
    }
}
