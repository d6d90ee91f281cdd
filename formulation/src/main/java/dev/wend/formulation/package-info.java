/** A mixed-integer program with a convex quadratic objective, in a form that every solver takes. */
@NullMarked
package dev.wend.formulation;

import org.jspecify.annotations.NullMarked;
