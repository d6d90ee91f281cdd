/** Range sensors, simulated and real. */
@NullMarked
package dev.wend.drivers.sensing;

import org.jspecify.annotations.NullMarked;
