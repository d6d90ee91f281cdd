/** The discrete choices of a job with places to visit and things that move: order, headings and right of way. */
@NullMarked
package dev.wend.planners.internal.tour;

import org.jspecify.annotations.NullMarked;
