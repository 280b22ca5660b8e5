import org.jspecify.annotations.NullMarked;

/** Tasks that summarise data. */
@NullMarked
module org.saddlepath.data.statistics {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;
    requires commons.math3;

    provides org.saddlepath.api.Method with
            org.saddlepath.data.statistics.AutocorrelationTask,
            org.saddlepath.data.statistics.BusinessCycleTask,
            org.saddlepath.data.statistics.DataTask,
            org.saddlepath.data.statistics.FilterGainTask,
            org.saddlepath.data.statistics.SpectrumTask;
}
