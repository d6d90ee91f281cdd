/** What a benchmark consists of, and how one run is made and measured. */
@NullMarked
package dev.wend.bench.internal;

import org.jspecify.annotations.NullMarked;
