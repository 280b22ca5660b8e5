package org.saddlepath.numerics.kernel;

import java.util.Optional;

/**
 * Picks the kernels. The Vector API is slow until the JIT has compiled it, so a process uses the scalar loops until it
 * has done enough work to repay that. Both give the same bits, so the switch shows only in the time taken.
 *
 * <p>{@code -Dsaddlepath.kernels=scalar} keeps the scalar loops throughout.
 */
final class KernelChoice {
    static final Kernels SCALAR = new ScalarKernels();

    private static final long WORK_BEFORE_VECTORS = 100_000_000;

    // Races between threads are harmless: they only move the moment of the switch.
    private static long work;
    private static Kernels current = SCALAR;

    private KernelChoice() {}

    static Kernels forWork(long multiplications) {
        if (work < WORK_BEFORE_VECTORS) {
            long done = work + multiplications;
            work = done;
            if (done >= WORK_BEFORE_VECTORS && !"scalar".equals(System.getProperty("saddlepath.kernels"))) {
                current = vector().orElse(SCALAR);
            }
        }
        return current;
    }

    /** Present if the JVM was started with {@code --add-modules jdk.incubator.vector}. */
    static Optional<Kernels> vector() {
        return ModuleLayer.boot().findModule("jdk.incubator.vector").map(incubator -> {
            KernelChoice.class.getModule().addReads(incubator);
            return VectorKernels.create();
        });
    }
}
