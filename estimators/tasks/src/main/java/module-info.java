import org.jspecify.annotations.NullMarked;

/** The likelihood and estimate tasks. */
@NullMarked
module org.saddlepath.estimators.tasks {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;

    provides org.saddlepath.api.Method with
            org.saddlepath.estimators.tasks.EstimateTask,
            org.saddlepath.estimators.tasks.LikelihoodTask,
            org.saddlepath.estimators.tasks.SliceTask;
}
