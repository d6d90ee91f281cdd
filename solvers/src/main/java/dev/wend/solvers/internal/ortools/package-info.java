/** The native solvers that come with OR-Tools. */
@NullMarked
package dev.wend.solvers.internal.ortools;

import org.jspecify.annotations.NullMarked;
