/**
 * The executor {@code spark}. Three class loaders keep Spark's libraries and Saddlepath's apart, and only JDK types pass
 * between them: {@link org.saddlepath.plugins.spark.SparkExecutor} sees the api, {@link
 * org.saddlepath.plugins.spark.Driver} and the units see Spark, and a worker gets a loader of its own.
 */
@NullMarked
package org.saddlepath.plugins.spark;

import org.jspecify.annotations.NullMarked;
