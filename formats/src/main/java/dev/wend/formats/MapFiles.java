package dev.wend.formats;

import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.map.MapOptions;
import dev.wend.formats.internal.map.MapReader;
import dev.wend.model.OccupancyGrid;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** Reads ROS maps (a YAML file and its image) and MovingAI maps. Faults are {@link FormatException}s. */
public final class MapFiles {
    /** What a cell is taken for when a ROS map does not know it. */
    public enum Unknown {
        BLOCKED,
        FREE
    }

    private MapFiles() {}

    /** Reads a map with unknown cells blocked, at a metre a cell if it has no scale, and drops any warnings. */
    public static OccupancyGrid read(Path file) {
        return read(file, OptionalDouble.empty(), Unknown.BLOCKED, warning -> {});
    }

    /**
     * Reads a map.
     *
     * @param resolution metres per cell, for a map that has no scale of its own; 1 if empty
     */
    public static OccupancyGrid read(Path file, OptionalDouble resolution, Unknown unknown, Consumer<String> warnings) {
        return MapReader.read(file, new MapOptions(resolution, unknown == Unknown.BLOCKED), new ReadContext(warnings));
    }
}
