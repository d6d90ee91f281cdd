/** The comparison with OMPL, which runs as a program of its own. */
@NullMarked
package dev.wend.bench.internal.peer;

import org.jspecify.annotations.NullMarked;
