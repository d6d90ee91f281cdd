/** How time and memory grow with the size of a problem. */
@NullMarked
package dev.wend.bench.internal.scaling;

import org.jspecify.annotations.NullMarked;
