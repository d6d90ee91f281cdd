/** Branch and bound for the program of a flight. Not part of the public API. */
@NullMarked
package dev.wend.solvers.internal.flight;

import org.jspecify.annotations.NullMarked;
