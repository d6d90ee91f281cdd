/** The safety loop and the simulator. Not part of the API. */
@NullMarked
package dev.wend.drivers.internal;

import org.jspecify.annotations.NullMarked;
