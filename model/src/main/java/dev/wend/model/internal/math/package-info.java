/** Arithmetic on numbers, angles and times. */
@NullMarked
package dev.wend.model.internal.math;

import org.jspecify.annotations.NullMarked;
