/** Heaps and maps with primitive keys, which the searches share. */
@NullMarked
package dev.wend.planners.internal.collections;

import org.jspecify.annotations.NullMarked;
