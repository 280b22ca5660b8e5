package org.saddlepath.launcher.study.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.Executor;
import org.saddlepath.api.Method;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;

/**
 * The executor {@code threads}.
 *
 * <p>A caller works on its own units and recruits threads while slots are spare, so nested calls neither wait for a
 * queue nor run more threads than there are slots. A caller that must wait lends out its slot, and takes over that of
 * the last thread to finish.
 */
public final class Threads implements Method<Executor> {
    private static final Option<Integer> THREADS = Option.optional(
            "threads", OptionType.integer(1, 4096), "How many run at once; by default one for each processor");

    @Override
    public Description<Executor> describe() {
        return Description.of(Executor.class, "threads", "Runs chains, cells and replications on this machine's cores")
                .withOptions(THREADS);
    }

    @Override
    public Executor create(Options options, Context context) {
        int threads = options.find(THREADS).orElseGet(Runtime.getRuntime()::availableProcessors);
        return threads == 1 ? Executor.SEQUENTIAL : new Pool(threads);
    }

    private static final class Pool implements Executor {
        private final int slots;
        private final Semaphore spare;
        private final ExecutorService threads = Executors.newCachedThreadPool(job -> {
            Thread thread = new Thread(job, "saddlepath-worker");
            thread.setDaemon(true);
            return thread;
        });

        Pool(int slots) {
            this.slots = slots;
            this.spare = new Semaphore(slots - 1);
        }

        @Override
        public <T> List<T> map(int units, IntFunction<T> work) {
            Batch<T> batch = new Batch<>(this, units, work);
            batch.work();
            return batch.await();
        }

        @Override
        public int parallelism() {
            return slots;
        }
    }

    private static final class Batch<T> {
        private final Pool pool;
        private final IntFunction<T> job;
        private final List<T> results;
        private final Semaphore done = new Semaphore(0);
        private int next;
        private int workers = 1;
        private int failedUnit = Integer.MAX_VALUE;
        private @Nullable Throwable failure;

        Batch(Pool pool, int units, IntFunction<T> job) {
            this.pool = pool;
            this.job = job;
            this.results = new ArrayList<>(Collections.nCopies(units, null));
        }

        void work() {
            for (int unit = claim(); unit >= 0; unit = claim()) {
                try {
                    results.set(unit, job.apply(unit));
                } catch (Throwable thrown) {
                    fail(unit, thrown);
                }
            }
        }

        /** Units start in order, so all those below a failed one still run. Returns -1 on leaving the batch. */
        private synchronized int claim() {
            if (next == results.size() || failure != null) {
                (--workers == 0 ? done : pool.spare).release();
                return -1;
            }
            if (next + 1 < results.size() && pool.spare.tryAcquire()) {
                pool.threads.execute(this::work);
                workers++;
            }
            return next++;
        }

        private synchronized void fail(int unit, Throwable thrown) {
            if (unit < failedUnit) {
                failedUnit = unit;
                failure = thrown;
            }
        }

        List<T> await() {
            done.acquireUninterruptibly();
            if (failure instanceof Error error) {
                throw error;
            }
            if (failure != null) {
                throw failure instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(failure);
            }
            return results;
        }
    }
}
