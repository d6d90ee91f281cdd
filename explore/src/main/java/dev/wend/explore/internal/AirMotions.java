package dev.wend.explore.internal;

import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.planners.internal.flight.FlightReplans;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Cuts and ends the flights of a quadrotor. */
final class AirMotions implements Motions<FlightTrajectory> {
    private final FlightQuery bare;

    /** Stops keep to the limits of the problem's robot. */
    AirMotions(FlightProblem problem) {
        bare = FlightQuery.of(problem);
    }

    @Override
    public FlightTrajectory first() {
        return new FlightTrajectory(
                List.of(FlightSample.atRest(0, bare.problem().start())));
    }

    @Override
    public double duration(FlightTrajectory motion) {
        return motion.duration();
    }

    @Override
    public Vector3 position(FlightTrajectory motion, double time) {
        return motion.sample(time).position();
    }

    @Override
    public FlightTrajectory from(FlightTrajectory motion, double time) {
        if (time >= motion.duration() - INSTANT) {
            return new FlightTrajectory(
                    List.of(FlightSample.atRest(0, motion.end().position())));
        }
        return new FlightTrajectory(Stream.concat(
                        Stream.of(at(0, motion.sample(time + INSTANT))),
                        motion.samples().stream()
                                .filter(it -> it.time() > time + INSTANT)
                                .map(it -> at(it.time() - time, it)))
                .toList());
    }

    @Override
    public FlightTrajectory stopAfter(FlightTrajectory motion, double time) {
        FlightSample state = from(motion, time).samples().get(0);
        FlightProblem it = bare.problem();
        FlightTrajectory stop = FlightReplans.stop(new FlightQuery(
                new FlightProblem(it.airspace(), it.robot(), state.position(), it.goal(), it.tolerance(), it.program()),
                bare.solids(),
                state.velocity(),
                state.acceleration()));
        double begin = time > INSTANT ? time : 0;
        return new FlightTrajectory(Stream.concat(
                        motion.samples().stream().filter(each -> each.time() < time - INSTANT),
                        stop.samples().stream().map(each -> at(begin + each.time(), each)))
                .toList());
    }

    @Override
    public FlightTrajectory thenWait(FlightTrajectory motion, double seconds) {
        List<FlightSample> samples = new ArrayList<>(motion.samples());
        samples.set(
                samples.size() - 1,
                FlightSample.atRest(motion.duration(), motion.end().position()));
        samples.add(
                FlightSample.atRest(motion.duration() + seconds, motion.end().position()));
        return new FlightTrajectory(samples);
    }

    private static FlightSample at(double time, FlightSample it) {
        return new FlightSample(time, it.position(), it.velocity(), it.acceleration(), it.jerk());
    }
}
