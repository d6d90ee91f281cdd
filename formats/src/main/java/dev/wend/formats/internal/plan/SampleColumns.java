package dev.wend.formats.internal.plan;

import dev.wend.model.Drive;
import dev.wend.model.Pose;
import dev.wend.model.Sample;
import dev.wend.model.internal.robot.RobotModel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** The names and the order of a sample's values, in JSON and in CSV. */
public final class SampleColumns {
    /** The values from this index on are rates, which JSON may leave out. */
    static final int FIRST_RATE = 6;

    private SampleColumns() {}

    /** Returns a header and a row for each sample. */
    public static String csv(Drive drive, List<Sample> samples) {
        StringBuilder text = new StringBuilder(String.join(",", names(drive))).append('\n');
        for (Sample sample : samples) {
            text.append(Arrays.stream(values(sample))
                    .mapToObj(Double::toString)
                    .collect(Collectors.joining(",", "", "\n")));
        }
        return text.toString();
    }

    static List<String> names(Drive drive) {
        RobotModel.Names names = RobotModel.of(drive).names();
        return List.of("t", "x", "y", "theta", "v", names.turnKey(), "a", names.turnRateKey());
    }

    static double[] values(Sample sample) {
        Pose pose = sample.pose();
        return new double[] {
            sample.time(),
            pose.x(),
            pose.y(),
            pose.heading(),
            sample.speed(),
            sample.turn(),
            sample.acceleration(),
            sample.turnChange()
        };
    }

    static Sample sample(double[] values) {
        return new Sample(
                values[0], new Pose(values[1], values[2], values[3]), values[4], values[5], values[6], values[7]);
    }
}
