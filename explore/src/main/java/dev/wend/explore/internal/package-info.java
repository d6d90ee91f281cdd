/** The map, and the loop that joins a lidar, a planner and an executor. */
@NullMarked
package dev.wend.explore.internal;

import org.jspecify.annotations.NullMarked;
