/** Hybrid A*: its trees, heuristics and analytic expansions, and the search for alternative routes. */
@NullMarked
package dev.wend.planners.internal.hybridastar;

import org.jspecify.annotations.NullMarked;
