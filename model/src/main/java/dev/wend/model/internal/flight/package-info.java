/** Distances, limits and verification in three dimensions. Not part of the public API. */
@NullMarked
package dev.wend.model.internal.flight;

import org.jspecify.annotations.NullMarked;
