/** Swingler's planning program: by stages, as a neutral program in two forms, and the seam for its objective. */
@NullMarked
package dev.wend.formulation.internal.planning;

import org.jspecify.annotations.NullMarked;
