/** Runs planners on many problems and tabulates the results. It serves {@code wend bench}, and is not part of the API. */
@NullMarked
package dev.wend.bench;

import org.jspecify.annotations.NullMarked;
