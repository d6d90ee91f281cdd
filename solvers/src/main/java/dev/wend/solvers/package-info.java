/** Solvers for mixed-integer programs, behind one interface. */
@NullMarked
package dev.wend.solvers;

import org.jspecify.annotations.NullMarked;
