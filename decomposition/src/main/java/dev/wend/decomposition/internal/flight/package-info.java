/** The octree of an airspace, the search for branches through it, and their corridors. Not part of the public API. */
@NullMarked
package dev.wend.decomposition.internal.flight;

import org.jspecify.annotations.NullMarked;
