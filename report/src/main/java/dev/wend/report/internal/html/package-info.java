/** Writes a plan or a run as one HTML page that needs nothing but a browser. */
@NullMarked
package dev.wend.report.internal.html;

import org.jspecify.annotations.NullMarked;
