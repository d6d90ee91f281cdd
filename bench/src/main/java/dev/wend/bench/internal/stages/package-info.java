/** Measures what each stage of the default planner adds. Not part of the public API. */
@NullMarked
package dev.wend.bench.internal.stages;

import org.jspecify.annotations.NullMarked;
