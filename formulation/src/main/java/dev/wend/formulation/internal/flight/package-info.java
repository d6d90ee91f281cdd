/** The mixed-integer program of a flight. Not part of the public API. */
@NullMarked
package dev.wend.formulation.internal.flight;

import org.jspecify.annotations.NullMarked;
