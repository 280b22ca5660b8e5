package org.saddlepath.models.univariate;

import org.junit.jupiter.api.Nested;
import org.saddlepath.api.Method;
import org.saddlepath.api.model.Model;
import org.saddlepath.api.task.Task;
import org.saddlepath.plugins.testkit.MethodContract;

class ContractsTest {
    @Nested
    class OfArma extends MethodContract<Model> {
        @Override
        protected Method<Model> method() {
            return new Arma();
        }
    }

    @Nested
    class OfGarch extends MethodContract<Model> {
        @Override
        protected Method<Model> method() {
            return new Garch();
        }
    }

    @Nested
    class OfArmaOrder extends MethodContract<Task> {
        @Override
        protected Method<Task> method() {
            return new ArmaOrder();
        }
    }
}
