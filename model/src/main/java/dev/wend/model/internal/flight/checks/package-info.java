/** What the flight types check of their arguments, below the geometry that uses those types. Not part of the public API. */
@NullMarked
package dev.wend.model.internal.flight.checks;

import org.jspecify.annotations.NullMarked;
