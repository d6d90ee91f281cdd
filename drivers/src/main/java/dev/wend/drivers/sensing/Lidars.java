package dev.wend.drivers.sensing;

import dev.wend.drivers.Driver;
import dev.wend.drivers.Link;
import dev.wend.drivers.RosOptions;
import dev.wend.drivers.flight.FlightDriver;
import dev.wend.drivers.internal.ros.RosLidar;
import dev.wend.drivers.internal.simulation.PlanarRayCaster;
import dev.wend.drivers.internal.simulation.SphericalRayCaster;
import dev.wend.model.Pose;
import dev.wend.model.World;
import dev.wend.model.flight.Airspace;
import dev.wend.model.internal.math.Numbers;
import java.util.Optional;
import java.util.function.IntFunction;

/** Makes the lidars that come with Wend. Each serves one run. A range is in metres. */
public final class Lidars {
    /** Between simulated scans, in seconds: 10 Hz, as common lidars spin. */
    private static final double PERIOD = 0.1;

    private Lidars() {}

    /** Returns an exact lidar at a simulated robot's origin: 720 beams all round, ten times in a simulated second. */
    public static Lidar sim(World truth, Driver simulator, double range) {
        PlanarRayCaster caster = new PlanarRayCaster(truth, range);
        return periodic(simulator, range, count -> simulator.truth().map(caster::scan));
    }

    /** The same in the air, with 6,000 beams in all directions, which differ from scan to scan. */
    public static Lidar sim(Airspace truth, FlightDriver simulator, double range) {
        SphericalRayCaster caster = new SphericalRayCaster(truth, range);
        return periodic(simulator, range, count -> simulator.truth().map(at -> caster.scan(at, count)));
    }

    /**
     * Returns the LaserScan messages of a topic, each placed by the robot's pose at its stamp.
     *
     * @param options the server, the pose topic and the frames
     * @param mount the lidar's pose on the robot
     * @param range what lies further is ignored
     */
    public static Lidar ros(RosOptions options, String topic, Pose mount, double range) {
        return new RosLidar(options, topic, mount, range);
    }

    /** Scans at a fixed rate on a simulator's clock. The caster is given the number of the scan. */
    private static Lidar periodic(Link simulator, double range, IntFunction<Optional<Scan>> caster) {
        Numbers.requireSize("the lidar's range", range);
        return new Lidar() {
            private double due = Double.NEGATIVE_INFINITY;
            private int count;

            @Override
            public double range() {
                return range;
            }

            @Override
            public Optional<Scan> read() {
                if (simulator.now() < due) {
                    return Optional.empty();
                }
                due = simulator.now() + PERIOD - 1e-6;
                return caster.apply(count++);
            }
        };
    }
}
