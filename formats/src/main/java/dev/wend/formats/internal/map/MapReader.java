package dev.wend.formats.internal.map;

import dev.wend.formats.FormatException;
import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.Wording;
import dev.wend.formats.internal.document.DocumentNode;
import dev.wend.formats.internal.document.Fields;
import dev.wend.model.OccupancyGrid;
import dev.wend.model.internal.math.Numbers;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Tells the kinds of map apart. */
public final class MapReader {
    private static final Pattern IMAGE = Pattern.compile("(?i)\\.(?:p[bgpn]m|png|bmp|jpe?g|gif|tiff?)$");

    private MapReader() {}

    /** Returns whether the file is named as a MovingAI map. */
    public static boolean isMovingAi(Path file) {
        return Wording.fold(file.toString()).endsWith(".map");
    }

    /** Returns whether these are the top fields of a ROS map's YAML file. */
    public static boolean isRos(Fields fields) {
        return fields.has("image") && !fields.has("world");
    }

    /** Throws {@link FormatException} if the file is named as an image. */
    public static void refuseImage(Path file) {
        if (IMAGE.matcher(file.toString()).find()) {
            throw new FormatException(file, "an image has no scale or origin; name the ROS map's YAML file instead");
        }
    }

    public static OccupancyGrid read(Path file, MapOptions options, ReadContext reading) {
        return reading.map(OccupancyGrid.class, List.of(file, options), own -> load(file, options, own));
    }

    private static OccupancyGrid load(Path file, MapOptions options, ReadContext reading) {
        refuseImage(file);
        if (isMovingAi(file)) {
            return MovingAiMap.read(file, options.resolution().orElse(1), reading);
        }
        OccupancyGrid map = RosMap.read(DocumentNode.read(file, reading), options.unknownBlocks(), reading);
        if (options.resolution().orElse(map.resolution()) != map.resolution()) {
            reading.warn(
                    file,
                    "the map has its own resolution, " + Numbers.text(map.resolution())
                            + "; the one given has no effect");
        }
        return map;
    }
}
