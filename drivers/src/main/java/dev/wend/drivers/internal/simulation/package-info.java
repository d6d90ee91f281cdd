/** The simulators, their lidars and the dry runs. Not part of the API. */
@NullMarked
package dev.wend.drivers.internal.simulation;

import org.jspecify.annotations.NullMarked;
