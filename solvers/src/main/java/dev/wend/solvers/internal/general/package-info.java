/** Branch and bound for programs of which nothing is known beyond their rows. */
@NullMarked
package dev.wend.solvers.internal.general;

import org.jspecify.annotations.NullMarked;
