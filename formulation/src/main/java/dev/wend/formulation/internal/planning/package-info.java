/** Swingler's planning program: by stages, as a neutral program in two forms, and its Lagrangian bound. */
@NullMarked
package dev.wend.formulation.internal.planning;

import org.jspecify.annotations.NullMarked;
