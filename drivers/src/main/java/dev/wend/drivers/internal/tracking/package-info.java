/** Control laws, and what they know of the plan and the robot. Not part of the API. */
@NullMarked
package dev.wend.drivers.internal.tracking;

import org.jspecify.annotations.NullMarked;
