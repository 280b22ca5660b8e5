package org.saddlepath.launcher.study.remote;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.saddlepath.launcher.study.results.Failure;

/** What a worker sends back for a unit: its value, or else why there is none, and what methods said meanwhile. */
record Reply(Optional<Object> value, Failure.Kind kind, String message, List<String> warnings, List<String> notes)
        implements Serializable {}
