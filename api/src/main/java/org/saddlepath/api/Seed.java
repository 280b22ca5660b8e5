package org.saddlepath.api;

import java.io.Serializable;

/** The root of a random stream. Each unit of work (chain, replication, block of particles) derives its own. */
public record Seed(long value) implements Serializable {
    public Seed derive(long unit) {
        return new Seed(mix(mix(value) + 0x9E3779B97F4A7C15L * (unit + 1)));
    }

    public Seed derive(String purpose) {
        Seed seed = derive(-purpose.length() - 2L);
        for (int i = 0; i < purpose.length(); i++) {
            seed = seed.derive(purpose.charAt(i));
        }
        return seed;
    }

    /** The SplitMix64 finaliser: neighbouring inputs give unrelated outputs. */
    private static long mix(long input) {
        long z = (input ^ (input >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }
}
