/** The flight simulator, its controller and the pilot. Not part of the public API. */
@NullMarked
package dev.wend.drivers.internal.flight;

import org.jspecify.annotations.NullMarked;
