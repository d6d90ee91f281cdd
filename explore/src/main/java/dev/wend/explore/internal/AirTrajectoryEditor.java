package dev.wend.explore.internal;

import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.planners.internal.flight.FlightReplans;
import java.util.List;

/** Cuts and ends the flights of a quadrotor. */
final class AirTrajectoryEditor extends TrajectoryEditor<FlightTrajectory, FlightSample> {
    private final FlightQuery bare;

    /** Stops keep to the limits of the problem's robot. */
    AirTrajectoryEditor(FlightProblem problem) {
        super(FlightTrajectory::samples, FlightSample::time);
        bare = FlightQuery.of(problem);
    }

    @Override
    FlightTrajectory first() {
        return new FlightTrajectory(
                List.of(FlightSample.atRest(0, bare.problem().start())));
    }

    @Override
    Vector3 position(FlightTrajectory motion, double time) {
        return motion.sample(time).position();
    }

    @Override
    FlightTrajectory stopAfter(FlightTrajectory motion, double time) {
        FlightSample state = from(motion, time).samples().get(0);
        FlightProblem it = bare.problem();
        FlightTrajectory stop = FlightReplans.stop(new FlightQuery(
                new FlightProblem(it.airspace(), it.robot(), state.position(), it.goal(), it.tolerance(), it.program()),
                bare.solids(),
                state.velocity(),
                state.acceleration()));
        double begin = time > INSTANT ? time : 0;
        List<FlightSample> samples = before(motion, time);
        stop.samples().forEach(each -> samples.add(retimed(begin + each.time(), each)));
        return new FlightTrajectory(samples);
    }

    @Override
    FlightTrajectory withSamples(FlightTrajectory motion, List<FlightSample> samples) {
        return new FlightTrajectory(samples);
    }

    @Override
    FlightSample state(FlightTrajectory motion, double time) {
        return motion.sample(time + INSTANT);
    }

    @Override
    FlightSample rest(FlightTrajectory motion, double time) {
        return FlightSample.atRest(time, motion.end().position());
    }

    @Override
    FlightSample retimed(double time, FlightSample it) {
        return new FlightSample(time, it.position(), it.velocity(), it.acceleration(), it.jerk());
    }
}
