/** The objectives of a holonomic robot's planning program, whose only binaries choose the branch. */
@NullMarked
package dev.wend.solvers.internal.holonomic;

import org.jspecify.annotations.NullMarked;
