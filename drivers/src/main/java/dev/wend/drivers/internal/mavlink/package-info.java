/** The MAVLink driver. Not part of the public API. */
@NullMarked
package dev.wend.drivers.internal.mavlink;

import org.jspecify.annotations.NullMarked;
