/** Readers of planar shapes, for problem files and Nav2's footprints alike. Not part of the API. */
@NullMarked
package dev.wend.formats.internal.shape;

import org.jspecify.annotations.NullMarked;
