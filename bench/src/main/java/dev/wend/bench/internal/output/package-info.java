/** The folder of a benchmark: the journal of its runs, and the tables, logs and page that are made from it. */
@NullMarked
package dev.wend.bench.internal.output;

import org.jspecify.annotations.NullMarked;
