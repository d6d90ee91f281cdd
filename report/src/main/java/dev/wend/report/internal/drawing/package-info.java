/** What the SVG picture and the HTML report draw in the same way. */
@NullMarked
package dev.wend.report.internal.drawing;

import org.jspecify.annotations.NullMarked;
