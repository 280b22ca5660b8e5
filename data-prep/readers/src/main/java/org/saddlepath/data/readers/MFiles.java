package org.saddlepath.data.readers;

import java.util.function.Function;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.Method;
import org.saddlepath.api.Options;
import org.saddlepath.api.data.DataReader;

/** Dynare's .m data files. */
public final class MFiles implements Method<DataReader> {
    @Override
    public Description<DataReader> describe() {
        return Description.of(DataReader.class, "m", "Dynare .m data files, parsed and never run")
                .withExtensions(".m")
                .withOptions(Overrides.ENCODING, Overrides.DATE_ORDER)
                .withOptions(Overrides.ofSeries());
    }

    @Override
    public DataReader create(Options options, Context context) {
        return (file, needed) -> {
            Reading reading = new Reading(file, needed, options, context.monitor());
            Function<String, MText> neighbours = name -> text(new Reading(
                    context.input(file.toAbsolutePath().resolveSibling(name).toString(), reading.at(0)),
                    needed,
                    options,
                    context.monitor()));
            return reading.by(
                    script -> new MAssignments(text(script), neighbours).read().read(script));
        };
    }

    private static MText text(Reading reading) {
        return new MText(Decoding.text(reading), reading);
    }
}
