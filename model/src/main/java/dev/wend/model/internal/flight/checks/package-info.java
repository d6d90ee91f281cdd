/** Checks of arguments that the flight types share. Not part of the public API. */
@NullMarked
package dev.wend.model.internal.flight.checks;

import org.jspecify.annotations.NullMarked;
