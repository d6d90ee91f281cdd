/** Makes the mixed-integer program from routes, has it solved, and turns its solutions into guesses. */
@NullMarked
package dev.wend.planners.internal.miqp.program;

import org.jspecify.annotations.NullMarked;
