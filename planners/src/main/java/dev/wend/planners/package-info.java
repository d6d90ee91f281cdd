/** The entry point {@link dev.wend.planners.Wend}. */
@NullMarked
package dev.wend.planners;

import org.jspecify.annotations.NullMarked;
