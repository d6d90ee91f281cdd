/** Readers of maps and their images. Not part of the API. */
@NullMarked
package dev.wend.formats.internal.map;

import org.jspecify.annotations.NullMarked;
