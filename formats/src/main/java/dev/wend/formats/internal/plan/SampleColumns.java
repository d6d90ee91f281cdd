package dev.wend.formats.internal.plan;

import dev.wend.formats.internal.document.Fields;
import dev.wend.formats.internal.flight.AirspaceReader;
import dev.wend.model.Drive;
import dev.wend.model.Pose;
import dev.wend.model.Sample;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Vector2;
import dev.wend.model.internal.robot.RobotModel;
import dev.wend.model.internal.robot.WorldFrame;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/** The names and the order of a sample's values, on the ground and in the air, in JSON and in CSV. */
public final class SampleColumns {

    /** The keys of a flight sample's {@link #vectors}. */
    static final List<String> VECTORS = List.of("position", "velocity", "acceleration", "jerk");

    private static final List<String> FLIGHT =
            List.of("t", "x", "y", "z", "vx", "vy", "vz", "ax", "ay", "az", "jx", "jy", "jz");

    private SampleColumns() {}

    public static NumberTable table(Drive drive, List<Sample> samples) {
        RobotModel model = RobotModel.of(drive);
        return NumberTable.of(names(model), samples, at -> values(model, at));
    }

    /** Returns how many values a sample on the ground has before its rates, which JSON may leave out. */
    static int firstRate(Drive drive) {
        return RobotModel.of(drive).isSimple() ? 6 : 7;
    }

    private static double[] values(RobotModel model, Sample at) {
        Pose pose = at.pose();
        DoubleStream.Builder row = DoubleStream.builder()
                .add(at.time())
                .add(pose.x())
                .add(pose.y())
                .add(pose.heading());
        model.towing().ifPresent(any -> row.add(pose.heading() - pose.hitch()));
        if (model.isHolonomic()) {
            Vector2 velocity = WorldFrame.velocity(at);
            Vector2 acceleration = WorldFrame.acceleration(at);
            row.add(velocity.x())
                    .add(velocity.y())
                    .add(at.turn())
                    .add(acceleration.x())
                    .add(acceleration.y());
        } else {
            row.add(at.speed()).add(at.turn()).add(at.acceleration());
        }
        return row.add(at.turnChange()).build().toArray();
    }

    private static Sample sample(RobotModel model, double[] row) {
        Pose pose = new Pose(row[1], row[2], row[3]);
        if (model.isHolonomic()) {
            return WorldFrame.sample(
                    row[0], pose, new Vector2(row[4], row[5]), row[6], new Vector2(row[7], row[8]), row[9]);
        }
        return model.isSimple()
                ? new Sample(row[0], pose, row[4], row[5], row[6], row[7])
                : new Sample(row[0], pose.withHitch(Angles.wrap(row[3] - row[4])), row[5], row[6], row[7], row[8]);
    }

    public static NumberTable table(List<FlightSample> samples) {
        return NumberTable.of(FLIGHT, samples, SampleColumns::values);
    }

    /** Returns the reader of a sample on the ground. */
    public static Function<Fields, Sample> reader(Drive drive) {
        RobotModel model = RobotModel.of(drive);
        List<String> names = names(model);
        int firstRate = firstRate(drive);
        return fields -> {
            double[] row = new double[names.size()];
            Arrays.setAll(row, i -> i < firstRate ? fields.get(names.get(i)).number() : fields.number(names.get(i), 0));
            return sample(model, row);
        };
    }

    public static FlightSample flightSample(Fields fields) {
        return new FlightSample(
                fields.get("t").number(),
                AirspaceReader.vector(fields.get("position")),
                AirspaceReader.vector(fields.get("velocity")),
                fields.find("acceleration").map(AirspaceReader::vector).orElse(Vector3.ZERO),
                fields.find("jerk").map(AirspaceReader::vector).orElse(Vector3.ZERO));
    }

    static List<Vector3> vectors(FlightSample sample) {
        return List.of(sample.position(), sample.velocity(), sample.acceleration(), sample.jerk());
    }

    private static double[] values(FlightSample sample) {
        return DoubleStream.concat(DoubleStream.of(sample.time()), NumberTable.flatten(vectors(sample)))
                .toArray();
    }

    private static List<String> names(RobotModel model) {
        String turn = model.names().turnKey();
        String change = model.names().turnRateKey();
        if (model.isHolonomic()) {
            return List.of("t", "x", "y", "theta", "vx", "vy", turn, "ax", "ay", change);
        }
        return model.isSimple()
                ? List.of("t", "x", "y", "theta", "v", turn, "a", change)
                : List.of("t", "x", "y", "theta", "trailer", "v", turn, "a", change);
    }
}
