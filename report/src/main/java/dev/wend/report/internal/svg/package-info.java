/** Pictures of plans, as SVG. */
@NullMarked
package dev.wend.report.internal.svg;

import org.jspecify.annotations.NullMarked;
