package dev.wend.formats.internal.map;

import java.util.OptionalDouble;

/**
 * How a map is read, on the ground or in the air.
 *
 * @param resolution metres per cell, for a map that has no scale of its own; 1 if empty
 * @param unknownBlocks whether cells that the map does not know are obstacles
 */
public record MapOptions(OptionalDouble resolution, boolean unknownBlocks) {}
