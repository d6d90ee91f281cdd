/** Reaching a goal among obstacles that are unknown at first. {@link dev.wend.explore.Explorer} is the way in. */
@NullMarked
package dev.wend.explore;

import org.jspecify.annotations.NullMarked;
