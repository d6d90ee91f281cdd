/** The readers of airspaces and voxel maps. Not part of the API. */
@NullMarked
package dev.wend.formats.internal.flight;

import org.jspecify.annotations.NullMarked;
