/** Casts a simulated lidar's beams into the true world. */
@NullMarked
package dev.wend.drivers.internal.sensing;

import org.jspecify.annotations.NullMarked;
