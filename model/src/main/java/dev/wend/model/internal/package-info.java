/** Geometry and collision queries shared by Wend's modules. Not part of the public API. */
@NullMarked
package dev.wend.model.internal;

import org.jspecify.annotations.NullMarked;
