package dev.wend.model.internal.collision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wend.model.Point;
import dev.wend.model.Shape;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.polygon.Polygons;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Polygon;

class ConvexDecompositionTest {
    /** A jagged ring, whose vertices lie on a grid half of the time, so that cuts pass through them. */
    @Property(tries = 12, seed = "1")
    void thePiecesOfAPolygonWithManyVerticesCoverItExactly(@ForAll long seed) {
        Random random = new Random(seed);
        double grain = random.nextBoolean() ? 1 : 1e-9;
        Shape.Polygon shape = new Shape.Polygon(ring(random, 2000, grain), List.of(ring(random, 1000, grain)));
        Point origin = new Point(0, 0);
        Polygon truth = Polygons.toJts(shape.shell(), shape.holes(), origin);
        List<ConvexPiece> pieces = ConvexDecomposition.of(shape, origin, 0);

        double area = 0;
        for (ConvexPiece piece : pieces) {
            for (int i = 0; i < piece.size; i++) {
                area += (piece.x[i] * piece.y[piece.next(i)] - piece.y[i] * piece.x[piece.next(i)]) / 2;
            }
        }
        assertThat(area).isCloseTo(truth.getArea(), within(1e-9 * area));
        SignedDistance separation = new SignedDistance();
        for (int i = 0; i < 100; i++) {
            double x = random.nextDouble(-2500, 2500);
            double y = random.nextDouble(-2500, 2500);
            double gap = pieces.stream()
                    .mapToDouble(piece -> separation.ofPoint(x, y, piece))
                    .min()
                    .orElseThrow();
            assertThat(Math.max(0, gap))
                    .isCloseTo(truth.distance(truth.getFactory().createPoint(new Coordinate(x, y))), within(1e-7));
        }
    }

    private static List<Point> ring(Random random, double radius, double grain) {
        int count = random.nextInt(300, 700);
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    double distance = radius * random.nextDouble(1, 1.2);
                    double angle = Angles.FULL_TURN * i / count;
                    return new Point(
                            grain * Math.rint(distance * Math.cos(angle) / grain),
                            grain * Math.rint(distance * Math.sin(angle) / grain));
                })
                .toList();
    }
}
