package org.saddlepath.launcher.study.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.saddlepath.api.Executor;
import org.saddlepath.api.Method;
import org.saddlepath.plugins.testkit.MethodContract;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ThreadsTest extends MethodContract<Executor> {
    @Override
    protected Method<Executor> method() {
        return new Threads();
    }

    @Override
    protected Map<String, Object> options() {
        return Map.of("threads", 3);
    }

    @Test
    void nestedCallsKeepTheirOrderAndNeverExceedTheThreads() {
        Executor executor = create();
        AtomicInteger busy = new AtomicInteger();
        AtomicInteger most = new AtomicInteger();
        List<List<List<Integer>>> results = executor.map(
                7,
                i -> executor.map(
                        5,
                        j -> executor.map(4, k -> {
                            most.accumulateAndGet(busy.incrementAndGet(), Math::max);
                            LockSupport.parkNanos(200_000);
                            busy.decrementAndGet();
                            return 20 * i + 4 * j + k;
                        })));
        assertThat(results.stream().flatMap(List::stream).flatMap(List::stream))
                .containsExactlyElementsOf(IntStream.range(0, 140).boxed().toList());
        assertThat(most.get()).isBetween(1, 3);
        assertThat(executor.map(0, unit -> unit)).isEmpty();
    }

    @Test
    void everyThreadIsAvailableAgainAfterAFailure() {
        Executor executor = create();
        for (int round = 0; round < 50; round++) {
            assertThatThrownBy(() -> executor.map(20, unit -> {
                        if (unit >= 4) {
                            throw new IllegalStateException("unit " + unit);
                        }
                        return unit;
                    }))
                    .hasMessage("unit 4");
            Phaser together = new Phaser(3);
            assertThat(executor.map(3, unit -> together.arriveAndAwaitAdvance()))
                    .hasSize(3);
        }
    }
}
