/** Solves planning programs by their stages; holds the sum of squared steps, with its Lagrangian bound and search. */
@NullMarked
package dev.wend.solvers.internal.staged;

import org.jspecify.annotations.NullMarked;
