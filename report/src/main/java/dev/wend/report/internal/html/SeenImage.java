package dev.wend.report.internal.html;

import dev.wend.explore.SeenMap;
import dev.wend.report.internal.drawing.Palette;
import dev.wend.report.internal.drawing.Raster;

/** Flattens what a lidar has seen. A pixel is occupied if any cell behind it is, and else free if any is. */
final class SeenImage {
    static final String OCCUPIED = "#1c2128";

    private static final String UNSEEN = "#d9dde3";
    private static final String FREE = "#ffffff";

    private SeenImage() {}

    static Mark of(SeenMap map, Plane plane) {
        Raster raster = new Raster(map.cells(plane.right()), map.cells(plane.up()));
        int[] cell = new int[3];
        for (cell[2] = 0; cell[2] < map.cells(2); cell[2]++) {
            for (cell[1] = 0; cell[1] < map.cells(1); cell[1]++) {
                for (cell[0] = 0; cell[0] < map.cells(0); cell[0]++) {
                    raster.raise(cell[plane.right()], cell[plane.up()], shade(map.state(cell[0], cell[1], cell[2])));
                }
            }
        }
        return new Mark.Image(
                raster.dataUri(0, Palette.argb(UNSEEN), Palette.argb(FREE), Palette.argb(OCCUPIED)),
                plane.point(map.origin()),
                raster.columns() * map.resolution(),
                raster.rows() * map.resolution(),
                0);
    }

    private static int shade(SeenMap.State state) {
        return switch (state) {
            case UNSEEN -> 0;
            case FREE -> 1;
            case OCCUPIED -> 2;
        };
    }
}
