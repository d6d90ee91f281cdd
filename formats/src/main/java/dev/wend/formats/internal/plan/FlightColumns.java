package dev.wend.formats.internal.plan;

import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.Vector3;
import java.util.List;

/** The names and the order of a flight sample's values, in JSON and in CSV. */
public final class FlightColumns {
    static final List<String> VECTORS = List.of("position", "velocity", "acceleration", "jerk");

    private FlightColumns() {}

    /** Returns a header and a row for each sample. */
    public static String csv(List<FlightSample> samples) {
        StringBuilder text = new StringBuilder("t,x,y,z,vx,vy,vz,ax,ay,az,jx,jy,jz\n");
        for (FlightSample sample : samples) {
            text.append(sample.time());
            for (Vector3 vector : vectors(sample)) {
                text.append(',')
                        .append(vector.x())
                        .append(',')
                        .append(vector.y())
                        .append(',')
                        .append(vector.z());
            }
            text.append('\n');
        }
        return text.toString();
    }

    static List<Vector3> vectors(FlightSample sample) {
        return List.of(sample.position(), sample.velocity(), sample.acceleration(), sample.jerk());
    }
}
