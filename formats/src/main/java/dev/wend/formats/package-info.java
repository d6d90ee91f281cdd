/** Reads and writes problems, maps and plans. Begin with {@link dev.wend.formats.ProblemFiles}. */
@NullMarked
package dev.wend.formats;

import org.jspecify.annotations.NullMarked;
