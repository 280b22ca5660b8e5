package org.saddlepath.api;

import java.util.function.Function;
import java.util.function.Supplier;

/** A value, or the reason why these parameters have none. A rejection is cheap, so a sampler can meet millions. */
public sealed interface Outcome<T> {
    static <T> Outcome<T> of(T value) {
        return new Accepted<>(value);
    }

    /**
     * Rejects a parameter vector.
     *
     * @param reason a few fixed words under which rejections are counted, such as "indeterminate"
     * @param explanation the full message with culprit and remedy. It is asked for only if a user will read it,
     *     possibly much later, so it must not look into a workspace.
     */
    static <T> Outcome<T> rejected(String reason, Supplier<String> explanation) {
        return new Rejected<>(reason, explanation);
    }

    /** The value, or a {@link NoAnswerException} with the explanation. */
    T orThrow();

    <U> Outcome<U> flatMap(Function<? super T, Outcome<U>> next);

    default <U> Outcome<U> map(Function<? super T, ? extends U> next) {
        return flatMap(value -> of(next.apply(value)));
    }

    default boolean isAccepted() {
        return this instanceof Accepted;
    }

    /** There is an answer. */
    record Accepted<T>(T value) implements Outcome<T> {
        @Override
        public T orThrow() {
            return value;
        }

        @Override
        public <U> Outcome<U> flatMap(Function<? super T, Outcome<U>> next) {
            return next.apply(value);
        }
    }

    /** There is none; see {@link Outcome#rejected}. */
    record Rejected<T>(String reason, Supplier<String> explanation) implements Outcome<T> {
        @Override
        public T orThrow() {
            throw new NoAnswerException(explanation.get());
        }

        @Override
        public <U> Outcome<U> flatMap(Function<? super T, Outcome<U>> next) {
            return new Rejected<>(reason, explanation);
        }
    }
}
