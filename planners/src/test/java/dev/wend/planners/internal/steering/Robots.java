package dev.wend.planners.internal.steering;

import dev.wend.model.Drive;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import java.util.SplittableRandom;

/** Random robots of every planar kind. */
public final class Robots {
    private static final double NONE = Double.POSITIVE_INFINITY;

    private Robots() {}

    /** Returns a robot about half a metre long; one with a minimum speed has no rate limits. */
    public static Robot any(SplittableRandom random) {
        double top = random.nextDouble(0.3, 3);
        Range speed = switch (random.nextInt(8)) {
            case 0 -> new Range(0, top);
            case 1 -> new Range(-top, 0);
            case 2 -> new Range(top / 3, top);
            case 3 -> new Range(-top, -top / 2);
            case 4 -> new Range(-top / 4, top);
            default -> Range.symmetric(top);
        };
        boolean car = random.nextBoolean();
        double most = car ? random.nextDouble(0.4, 1.2) : top * random.nextDouble(1, 3);
        Range turn = switch (random.nextInt(8)) {
            case 0 -> new Range(0, most);
            case 1 -> new Range(-most, 0);
            case 2, 3 -> new Range(-most / 2, most);
            default -> Range.symmetric(most);
        };
        double change = speed.contains(0) && random.nextBoolean() ? random.nextDouble(0.3, 3) : NONE;
        return new Robot(
                Shape.box(new Point(car ? 0.15 : 0, 0), 0.5, 0.3, 0),
                0,
                speed,
                speed.contains(0) && random.nextBoolean() ? random.nextDouble(0.5, 2) : NONE,
                car ? new Drive.Car(0.35, turn, change) : new Drive.Unicycle(turn, change));
    }

    /** Returns a pose within a distance of (centre, centre) on each axis. */
    public static Pose pose(SplittableRandom random, double centre, double distance) {
        return new Pose(
                centre + random.nextDouble(-distance, distance),
                centre + random.nextDouble(-distance, distance),
                random.nextDouble(-7, 7));
    }
}
