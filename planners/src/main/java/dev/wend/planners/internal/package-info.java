/** What all planners share: a run, its verified results, and the list of methods. Not part of the public API. */
@NullMarked
package dev.wend.planners.internal;

import org.jspecify.annotations.NullMarked;
