/** Runs {@code wend bench} on Apache Spark. It is an application for {@code spark-submit}, and not part of the API. */
@NullMarked
package dev.wend.spark;

import org.jspecify.annotations.NullMarked;
