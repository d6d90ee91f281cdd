/** Reads a robot from the parameters of Nav2. */
@NullMarked
package dev.wend.formats.internal.nav2;

import org.jspecify.annotations.NullMarked;
