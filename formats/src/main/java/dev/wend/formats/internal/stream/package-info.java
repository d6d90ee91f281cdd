/** JSON lines: requests cut from a stream, and the answers to them. */
@NullMarked
package dev.wend.formats.internal.stream;

import org.jspecify.annotations.NullMarked;
