/** Draws a problem and its plan as SVG. Not part of the API. */
@NullMarked
package dev.wend.cli.picture;

import org.jspecify.annotations.NullMarked;
