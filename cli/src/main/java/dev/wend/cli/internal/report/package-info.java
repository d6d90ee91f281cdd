/** Writes a plan or a run as one HTML page that needs nothing but a browser. */
@NullMarked
package dev.wend.cli.internal.report;

import org.jspecify.annotations.NullMarked;
