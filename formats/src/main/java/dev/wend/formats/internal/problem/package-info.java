/** Readers of problem files. Not part of the API. */
@NullMarked
package dev.wend.formats.internal.problem;

import org.jspecify.annotations.NullMarked;
