/** What every planner runs in: the clock, the verified incumbent and the registry of planners. */
@NullMarked
package dev.wend.planners.internal.run;

import org.jspecify.annotations.NullMarked;
