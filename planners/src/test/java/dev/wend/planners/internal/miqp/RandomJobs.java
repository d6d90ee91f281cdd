package dev.wend.planners.internal.miqp;

import dev.wend.model.Itinerary;
import dev.wend.model.MovingObstacle;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Sample;
import dev.wend.model.Shape;
import dev.wend.model.Trajectory;
import dev.wend.model.Verifier;
import dev.wend.model.Via;
import dev.wend.model.Visit;
import dev.wend.model.internal.collision.Body;
import dev.wend.model.internal.math.Vector2;
import dev.wend.model.internal.query.Trajectories;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Adds places and moving obstacles to random problems, in such a way that they stay solvable. */
final class RandomJobs {
    private RandomJobs() {}

    static RandomProblems.Known of(long seed) {
        Random random = new Random(seed * 7919);
        RandomProblems.Known known = switch (Math.floorMod(seed, 8)) {
            case 0, 1 -> RandomProblems.limited(seed);
            case 2 -> RandomProblems.omni(seed);
            case 3 -> RandomProblems.towing(seed);
            default -> RandomProblems.of(seed);
        };
        int kind = random.nextInt(3);
        known = kind == 1 ? known : withVias(known, random);
        return kind == 0 ? known : withMovers(known, random);
    }

    /** The places lie on the known trajectory, and the windows hold its times. It is made to wait at its end. */
    private static RandomProblems.Known withVias(RandomProblems.Known known, Random random) {
        Trajectory way = known.trajectory();
        double reach = new Body(known.problem().robot()).reach();
        List<Via> vias = new ArrayList<>();
        List<Visit> visits = new ArrayList<>();
        for (double time : random.doubles(1 + random.nextInt(3), 0, way.duration())
                .sorted()
                .toArray()) {
            Pose pose = way.sample(time).pose();
            Via via = Via.at(pose.x(), pose.y());
            via = random.nextInt(3) == 0 ? via.withHeading(pose.heading()) : via;
            via = random.nextBoolean() ? via.withRadius(reach * random.nextDouble()) : via;
            via = random.nextInt(3) == 0 ? via.withWindow(time * random.nextDouble(0.5, 1), time * 1.3 + 2) : via;
            visits.add(new Visit(vias.size(), time));
            vias.add(via);
        }
        List<Sample> samples = new ArrayList<>(way.samples());
        if (random.nextBoolean() && known.problem().robot().speed().contains(0)) {
            Sample end = Trajectories.standing(way.drive(), samples.remove(samples.size() - 1));
            visits.add(new Visit(vias.size(), end.time()));
            vias.add(Via.at(end.pose().x(), end.pose().y()).withDwell(1.5));
            samples.addAll(List.of(end, end.at(end.time() + 1.5)));
        }
        Itinerary itinerary = random.nextInt(3) == 0 ? Itinerary.inAnyOrder(vias) : Itinerary.inOrder(vias);
        return new RandomProblems.Known(
                known.problem().withItinerary(itinerary), new Trajectory(way.drive(), samples, visits));
    }

    /** Each crosses the known route, and is kept if a larger disc about it misses the known trajectory. */
    private static RandomProblems.Known withMovers(RandomProblems.Known known, Random random) {
        Trajectory way = known.trajectory();
        Problem problem = known.problem();
        double reach = new Body(problem.robot()).reach();
        List<MovingObstacle> kept = new ArrayList<>();
        for (int tried = 0; tried < 40 && kept.size() < 3; tried++) {
            Pose on = way.sample(random.nextDouble(way.duration())).pose();
            double time = random.nextDouble(way.duration());
            double seconds =
                    random.nextDouble(3, 12) * reach / problem.robot().speed().magnitude();
            Vector2 half = Vector2.polar(6 * reach, random.nextDouble(7));
            List<MovingObstacle.Keyframe> path = List.of(
                    new MovingObstacle.Keyframe(time - seconds, on.x() - half.x(), on.y() - half.y(), 0),
                    new MovingObstacle.Keyframe(
                            time + seconds, on.x() + half.x(), on.y() + half.y(), random.nextDouble(-4, 4)));
            double size = reach * random.nextDouble(0.1, 1);
            boolean vanishes = random.nextBoolean();
            MovingObstacle roomy = new MovingObstacle("roomy", Shape.circle(0, 0, size + 0.3 * reach), path, vanishes);
            if (Verifier.verify(problem.withWorld(problem.world().withMoving(List.of(roomy))), way)
                    .isValid()) {
                kept.add(new MovingObstacle(
                        "mover",
                        random.nextBoolean() ? Shape.circle(0, 0, size) : Shape.box(1.6 * size, size),
                        path,
                        vanishes));
            }
        }
        return new RandomProblems.Known(problem.withWorld(problem.world().withMoving(kept)), way);
    }
}
