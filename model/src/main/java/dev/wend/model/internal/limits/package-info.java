/** The limits of a robot that are more than a range for each control. */
@NullMarked
package dev.wend.model.internal.limits;

import org.jspecify.annotations.NullMarked;
