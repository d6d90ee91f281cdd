/** Presolve and branch and bound for planning programs, by their stages. */
@NullMarked
package dev.wend.solvers.internal.staged;

import org.jspecify.annotations.NullMarked;
