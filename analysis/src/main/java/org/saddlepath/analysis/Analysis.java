package org.saddlepath.analysis;

import org.saddlepath.api.Context;
import org.saddlepath.api.Method;
import org.saddlepath.api.Options;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.task.Task;

/** What the tasks here share: each turns a {@link Request} into a result, and makes no estimate. */
abstract class Analysis implements Method<Task> {
    /** Validates the options against the problem, without computing. */
    void check(Request request) {
        request.checkVariables();
    }

    abstract Result run(Request request);

    @Override
    public final Task create(Options options, Context context) {
        return new Task() {
            @Override
            public void check(Problem problem) {
                Analysis.this.check(new Request(problem, options, context));
            }

            @Override
            public Output run(Problem problem) {
                check(problem);
                return Output.of(Analysis.this.run(new Request(problem, options, context)));
            }
        };
    }
}
