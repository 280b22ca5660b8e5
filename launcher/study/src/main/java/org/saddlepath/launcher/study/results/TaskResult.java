package org.saddlepath.launcher.study.results;

import org.saddlepath.api.result.Result;

/**
 * A finished task.
 *
 * @param id its key in {@code results.json}
 * @param seconds elapsed time
 */
public record TaskResult(String id, Result result, double seconds) {}
