/** The clock and the algebra of poses, which all other packages may use. Not part of the API. */
@NullMarked
package dev.wend.drivers.internal;

import org.jspecify.annotations.NullMarked;
