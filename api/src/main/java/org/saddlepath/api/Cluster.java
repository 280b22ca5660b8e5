package org.saddlepath.api;

import java.nio.file.Path;
import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * An executor that reaches other machines. It only carries bytes: the launcher packs the study and the work given to
 * {@link #spread}, and unpacks the results. {@link #map} stays on this machine.
 */
public interface Cluster extends Executor {
    /**
     * Starts the workers, which share no disk with this machine.
     *
     * @param classPath jars and folders of classes, for a class loader of their own in each worker
     * @param worker the name of a {@code BiFunction<byte[], Integer, byte[]>} there, which turns a job and a unit's number
     *     into a result. Each process makes one, from {@code cargo} and the {@code Path} of an empty folder.
     * @throws InputException if the cluster cannot be reached
     */
    Connection connect(List<Path> classPath, String worker, byte[] cargo);

    /** Workers that are ready. */
    interface Connection extends AutoCloseable {
        /** Runs every unit, again if its worker is lost, and hands over each result once, on the calling thread. */
        void run(byte[] job, int units, ObjIntConsumer<byte[]> finished);

        @Override
        void close();
    }
}
