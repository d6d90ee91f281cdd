package dev.wend.refinement.internal;

import dev.wend.model.Pose;
import dev.wend.model.internal.collision.Body;
import dev.wend.model.internal.collision.Traffic;
import dev.wend.model.internal.math.Vector2;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.robot.Motion;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps the body a margin away from the moving obstacles, in continuous time. In an obstacle's own frame it stands still, so the
 * {@link ContactFinder} serves as it does for the others. A contact at the fraction f of a stage that begins at t and lasts h gives
 *
 * <pre>gap + nᵀ·Δp + lever·Δθ + rate·(Δt + f·Δh) ≥ margin</pre>
 *
 * where the rate is how fast the obstacle's own motion widens the gap. Where an obstacle appears, vanishes or changes course, the
 * contact keeps its time instead of its fraction, and the rate is how fast the robot's motion narrows the gap.
 */
final class TrafficAvoidance implements PathConstraint {
    /** As in {@link ObstacleAvoidance}: how exact the gaps are, and within which distance. */
    private static final double CHORDS_PER_MARGIN = 5;

    private static final double EXACT_SHARE = 0.1;
    private static final double EXACT_MARGINS = 3;

    /** Near a mover, a step may shift the clock by the time to drive this share of the reach. */
    private static final double CLOCK_TRUST = 0.5;

    /** Elsewhere it may shift it by so many times that, or by this share of its reading. */
    private static final double FREE_TRUST = 20;

    private static final double FREE_SHARE = 0.2;

    /** A contact in the world's frame, with the rate at which its gap changes if the whole stage is made later. */
    record TimedContact(Contact contact, double rate) {}

    private final Transcription problem;
    private final StageModel robot;
    private final Traffic traffic;
    private final Body body;
    private final ContactFinder finder;
    private final double margin;

    TrafficAvoidance(Query query, Transcription problem) {
        this.problem = problem;
        robot = problem.robot;
        traffic = query.traffic();
        body = query.body();
        finder = new ContactFinder(query.scene(), body);
        margin = 2 * Query.fullMargin(body);
    }

    @Override
    public void evaluate(Iterate iterate, int k) {
        double[] z = iterate.stages[k];
        double begin = z[robot.clock];
        double seconds = Math.max(z[robot.duration], Mesh.SHORTEST / 2);
        Motion motion = iterate.motions[k];
        Pose from = robot.pose(z);
        double range = iterate.range + EXACT_MARGINS * margin;
        List<TimedContact> contacts = new ArrayList<>();
        for (Traffic.Span span : traffic.near(
                from.x(), from.y(), body.wholeReach() + motion.fastestPace() + range, begin, begin + seconds)) {
            double first = (span.begin() - begin) / seconds;
            double last = span.end() == begin + seconds ? 1 : (span.end() - begin) / seconds;
            for (Contact found : finder.find(
                    from,
                    motion,
                    first,
                    last,
                    span,
                    margin / CHORDS_PER_MARGIN,
                    EXACT_SHARE * iterate.range + EXACT_MARGINS * margin,
                    range)) {
                double fraction = first + found.fraction() * (last - first);
                Pose mover = span.at(begin + fraction * seconds);
                Vector2 normal = new Vector2(found.normalX(), found.normalY()).rotated(mover.heading());
                Contact contact =
                        new Contact(fraction, found.gap(), normal.x(), normal.y(), found.lever(), found.towed());
                boolean keepsTime = (found.fraction() == 0 && first > 0) || (found.fraction() == 1 && last < 1);
                Pose pose = motion.advance(from, 0, fraction);
                contacts.add(new TimedContact(
                        contact,
                        keepsTime
                                ? -ownRate(contact, motion, from, pose) / seconds
                                : moverRate(contact, span, mover, pose)));
                iterate.violate(k, margin - contact.gap(), margin / 2);
            }
        }
        iterate.timedContacts.set(k, contacts);
    }

    /** Returns how fast a mover widens the gap, in m/s. */
    private static double moverRate(Contact contact, Traffic.Span span, Pose mover, Pose robot) {
        double lever = contact.lever()
                + contact.normalY() * (robot.x() - mover.x())
                - contact.normalX() * (robot.y() - mover.y());
        return -contact.normalX() * span.velocity().x()
                - contact.normalY() * span.velocity().y()
                - lever * span.turnRate();
    }

    /** Returns how fast the robot widens the gap, in metres for each unit of the stage's fraction. */
    private double ownRate(Contact contact, Motion motion, Pose from, Pose pose) {
        double at = contact.fraction();
        Vector2 pace = new Vector2(motion.pace(at), motion.side(at))
                .rotated((robot.model.isHolonomic() ? from : pose).heading());
        double turning = contact.towed()
                ? motion.pace(at)
                        * Math.sin(pose.hitch())
                        / robot.model.towing().orElseThrow().length()
                : motion.turning(at);
        return contact.normalX() * pace.x() + contact.normalY() * pace.y() + contact.lever() * turning;
    }

    @Override
    public void linearise(Iterate iterate, int k, ConvexModel model) {
        for (TimedContact timed : iterate.timedContacts.get(k)) {
            Contact contact = timed.contact;
            double[] row = model.poseRow(
                    iterate,
                    k,
                    contact.fraction(),
                    contact.normalX(),
                    contact.normalY(),
                    contact.lever(),
                    contact.hitchLever());
            row[robot.clock] += timed.rate;
            row[robot.duration] += timed.rate * contact.fraction();
            model.addConstraint(k, k, row, -1, contact.gap() - margin);
        }
        limitClock(k + 1, iterate, model);
    }

    /** Keeps a knot's clock from jumping into, or over, a time at which a mover is near: the contacts show only what is near now. */
    private void limitClock(int knot, Iterate iterate, ConvexModel model) {
        double[] z = iterate.stages[knot];
        double now = z[robot.clock];
        double near = CLOCK_TRUST * problem.lengthScale / robot.topSpeed;
        double earlier = Math.max(FREE_TRUST * near, FREE_SHARE * now);
        double later = earlier;
        double distance = body.wholeReach() + iterate.motions[knot - 1].fastestPace();
        for (Traffic.Span span : traffic.near(z[StageModel.X], z[StageModel.Y], distance, now - earlier, now + later)) {
            if (span.speed() > 0 || span.mover().isTransient) {
                earlier = span.begin() <= now ? Math.min(earlier, Math.max(0, now - span.end()) + near) : earlier;
                later = span.end() >= now ? Math.min(later, Math.max(0, span.begin() - now) + near) : later;
            }
        }
        model.qp.addBounds(
                knot, robot.clock, -model.trust() * earlier, model.trust() * later, problem.penalty * robot.topSpeed);
    }
}
