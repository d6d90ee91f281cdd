package dev.wend.report.internal.html;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something drawn in one view. Points are pairs of numbers, to the right and up. */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "kind")
sealed interface Mark {
    /** A PNG as a {@code data:} address, turned by {@code angle} radians about its lower left corner. */
    record Image(String source, List<Double> corner, double width, double height, double angle) implements Mark {}

    /** Rectangles, each as left, bottom, right, top, and its least and greatest heading. */
    record Cells(List<List<Double>> cells) implements Mark {}

    /** Polygons, each a shell and its holes, and discs, each a centre and a radius. */
    record Shapes(List<List<List<Double>>> polygons, List<List<Double>> discs) implements Mark {}

    record Lines(List<List<Double>> lines) implements Mark {}

    /** Points, drawn with a radius in pixels. */
    record Dots(List<Double> points, double radius) implements Mark {}

    /** A labelled point, with an arrow if it has a heading, and ringed if it is where the trouble is. */
    record Pin(List<Double> point, @Nullable Double heading, String label, boolean alarm) implements Mark {}

    /** All that the footprint covers in the scene's motion. */
    record Sweep() implements Mark {}
}
