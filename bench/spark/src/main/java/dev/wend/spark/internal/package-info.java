/** Takes the runs of a benchmark to Spark's executors, and their answers back. */
@NullMarked
package dev.wend.spark.internal;

import org.jspecify.annotations.NullMarked;
