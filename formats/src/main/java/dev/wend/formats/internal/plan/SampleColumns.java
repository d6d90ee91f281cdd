package dev.wend.formats.internal.plan;

import dev.wend.formats.internal.document.Fields;
import dev.wend.formats.internal.flight.AirspaceReader;
import dev.wend.model.Drive;
import dev.wend.model.Pose;
import dev.wend.model.Sample;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.robot.RobotModel;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/** The names and the order of a sample's values, on the ground and in the air, in JSON and in CSV. */
public final class SampleColumns {
    /** On the ground, the values from this index on are rates, which JSON may leave out. */
    static final int FIRST_RATE = 6;

    /** The keys of a flight sample's {@link #vectors}. */
    static final List<String> VECTORS = List.of("position", "velocity", "acceleration", "jerk");

    private static final List<String> FLIGHT =
            List.of("t", "x", "y", "z", "vx", "vy", "vz", "ax", "ay", "az", "jx", "jy", "jz");

    private SampleColumns() {}

    public static NumberTable table(Drive drive, List<Sample> samples) {
        return NumberTable.of(names(drive), samples, at -> new double[] {
            at.time(),
            at.pose().x(),
            at.pose().y(),
            at.pose().heading(),
            at.speed(),
            at.turn(),
            at.acceleration(),
            at.turnChange()
        });
    }

    public static NumberTable table(List<FlightSample> samples) {
        return NumberTable.of(FLIGHT, samples, SampleColumns::values);
    }

    /** Returns the reader of a sample on the ground. */
    public static Function<Fields, Sample> reader(Drive drive) {
        List<String> names = names(drive);
        return fields -> {
            double[] row = new double[names.size()];
            Arrays.setAll(
                    row, i -> i < FIRST_RATE ? fields.get(names.get(i)).number() : fields.number(names.get(i), 0));
            return new Sample(row[0], new Pose(row[1], row[2], row[3]), row[4], row[5], row[6], row[7]);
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

    private static List<String> names(Drive drive) {
        RobotModel.Names names = RobotModel.of(drive).names();
        return List.of("t", "x", "y", "theta", "v", names.turnKey(), "a", names.turnRateKey());
    }
}
