package org.saddlepath.data.readers;

import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.Method;
import org.saddlepath.api.Options;
import org.saddlepath.api.data.DataReader;

/** MATLAB's binary files. */
public final class MatFiles implements Method<DataReader> {
    @Override
    public Description<DataReader> describe() {
        return Description.of(DataReader.class, "mat", "MATLAB .mat files up to version 7")
                .withExtensions(".mat")
                .withOptions(Overrides.DATE_ORDER)
                .withOptions(Overrides.ofSeries());
    }

    @Override
    public DataReader create(Options options, Context context) {
        return (file, needed) -> new Reading(file, needed, options, context.monitor())
                .by(reading -> MatVariables.read(reading).read(reading));
    }
}
