/** The lower bound on the duration or the length of every trajectory, in a scene's local frame. Not part of the public API. */
@NullMarked
package dev.wend.decomposition.internal.bound;

import org.jspecify.annotations.NullMarked;
