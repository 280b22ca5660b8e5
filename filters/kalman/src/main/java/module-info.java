import org.jspecify.annotations.NullMarked;

/** The Kalman filter and smoothers. */
@NullMarked
module org.saddlepath.filters.kalman {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;

    provides org.saddlepath.api.Method with
            org.saddlepath.filters.kalman.Kalman;
}
