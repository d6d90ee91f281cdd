/** C-obstacles, the tree of cells and the connectivity tree, in a scene's local frame. Not part of the public API. */
@NullMarked
package dev.wend.decomposition.internal;

import org.jspecify.annotations.NullMarked;
