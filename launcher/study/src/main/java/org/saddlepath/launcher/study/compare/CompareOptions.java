package org.saddlepath.launcher.study.compare;

import java.util.List;
import org.saddlepath.api.Option;

/** The options of the two sections that make cells. */
public final class CompareOptions {
    private CompareOptions() {}

    public static List<Option<?>> ofComparison() {
        return Layout.OPTIONS;
    }

    public static List<Option<?>> ofMonteCarlo() {
        return Design.OPTIONS;
    }
}
