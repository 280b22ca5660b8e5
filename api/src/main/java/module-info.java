import org.jspecify.annotations.NullMarked;

/** The interfaces that every method implements, and their value types. */
@NullMarked
module org.saddlepath.api {
    requires static org.jspecify;

    exports org.saddlepath.api;
    exports org.saddlepath.api.data;
    exports org.saddlepath.api.estimate;
    exports org.saddlepath.api.filter;
    exports org.saddlepath.api.model;
    exports org.saddlepath.api.result;
    exports org.saddlepath.api.solve;
    exports org.saddlepath.api.task;
}
