package dev.wend.report.internal.svg;

import dev.wend.model.OccupancyGrid;
import dev.wend.model.Point;
import dev.wend.model.internal.math.Angles;
import dev.wend.report.internal.drawing.Palette;
import dev.wend.report.internal.drawing.Raster;
import java.util.Locale;

/** Draws a map as an embedded PNG of one bit a pixel. */
final class MapImage {
    /** Small maps are enlarged to about this size, since some renderers blur whatever they enlarge. */
    private static final int LEAST_PIXELS = 2000;

    private MapImage() {}

    static void draw(Canvas canvas, OccupancyGrid map) {
        Raster raster = Raster.of(map);
        Point corner = map.toWorld(0, raster.rows());
        double side = map.resolution() * canvas.scale();
        canvas.add(
                "<image transform='translate({} {}) rotate({})' width='{}' height='{}' preserveAspectRatio='none'"
                        + " xlink:href='{}'/>",
                canvas.x(corner.x()),
                canvas.y(corner.y()),
                String.format(
                        Locale.ROOT,
                        "%.6f",
                        -Math.toDegrees(Angles.wrap(map.origin().heading()))),
                raster.columns() * side,
                raster.rows() * side,
                raster.dataUri(LEAST_PIXELS, 0xffffffff, Palette.argb(Palette.OBSTACLE)));
    }
}
