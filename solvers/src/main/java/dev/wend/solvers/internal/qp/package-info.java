/** Convex quadratic programs over a chain of stages, solved in time linear in their number. */
@NullMarked
package dev.wend.solvers.internal.qp;

import org.jspecify.annotations.NullMarked;
