package dev.wend.formulation.internal.flight;

import dev.wend.decomposition.internal.flight.FlightCorridor;
import dev.wend.model.flight.Vector3;
import java.util.ArrayList;
import java.util.List;

/**
 * When a flight is expected in each box of a corridor.
 *
 * @param entries for each box the first step in it, and last the number of steps
 */
record CorridorSchedule(FlightCorridor corridor, List<Integer> entries) {
    /** Gives each box a step, and more by the time that an even flight from rest to rest spends there. */
    static CorridorSchedule of(FlightCorridor corridor, int steps, double rampShare) {
        List<Vector3> way = corridor.waypoints();
        int boxes = corridor.boxes().size();
        double[] flown = new double[boxes + 1];
        for (int i = 0; i < boxes; i++) {
            flown[i + 1] = flown[i] + Math.max(1e-9, way.get(i).distanceTo(way.get(i + 1)));
        }
        List<Integer> entries = new ArrayList<>(List.of(0));
        for (int i = 1; i < boxes; i++) {
            int step = (int) Math.round(steps * timeShare(flown[i] / flown[boxes], rampShare));
            entries.add(Math.min(Math.max(step, entries.get(i - 1) + 1), steps - (boxes - i)));
        }
        entries.add(steps);
        return new CorridorSchedule(corridor, entries);
    }

    /** Inverts a trapezoid of speed, each of whose ramps takes a share of the time. */
    private static double timeShare(double distance, double ramp) {
        if (distance > 0.5) {
            return 1 - timeShare(1 - distance, ramp);
        }
        double cruising = distance * (1 - ramp) + ramp / 2;
        return cruising >= ramp ? cruising : Math.sqrt(2 * distance * ramp * (1 - ramp));
    }

    /** Returns whether a step is within {@code leeway} steps of its expected time in a box, and can get there and on. */
    boolean allows(int step, int box, int leeway) {
        int boxes = entries.size() - 1;
        return step >= Math.max(box, entries.get(box) - leeway)
                && step < Math.min(entries.get(boxes) - (boxes - 1 - box), entries.get(box + 1) + leeway)
                && (step > 0 || box == 0)
                && (step < entries.get(boxes) - 1 || box == boxes - 1);
    }
}
