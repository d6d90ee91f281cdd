/** The binding to OR-Tools: loading it, writing its models, and timing its calls. */
@NullMarked
package dev.wend.solvers.internal.ortools;

import org.jspecify.annotations.NullMarked;
