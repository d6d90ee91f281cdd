package dev.wend.formats.internal.problem;

import dev.wend.formats.internal.Wording;
import dev.wend.formats.internal.document.DocumentNode;
import dev.wend.formats.internal.document.Fields;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.Trailer;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import java.util.OptionalDouble;

/**
 * A trailer's angles at the start and at the goal, which files give apart from those poses.
 *
 * @param goal empty if any will do
 */
public record HitchAngles(double start, OptionalDouble goal) {
    public static final HitchAngles STRAIGHT = new HitchAngles(0, OptionalDouble.of(0));

    /** Returns those of a problem, for when its robot, its start or its goal is replaced. Without a trailer there are none. */
    public static HitchAngles keptFrom(Problem problem, Robot robot) {
        return robot.drive().trailer().isEmpty()
                ? STRAIGHT
                : new HitchAngles(problem.start().pose().hitch(), problem.goal().hitch());
    }

    /** Reads a {@code hitch} block. What it leaves out stays as it is here. */
    HitchAngles changedBy(DocumentNode node, Robot robot) {
        Trailer trailer = robot.drive()
                .trailer()
                .orElseThrow(() -> node.fault("the robot has no trailer; give it one, or leave 'hitch' out"));
        Fields fields = node.fields("start", "goal");
        return new HitchAngles(
                fields.find("start").map(given -> angle(given, trailer)).orElse(start),
                fields.find("goal")
                        .map(given -> Wording.fold(Wording.trim(given.text())).equals("any")
                                ? OptionalDouble.empty()
                                : OptionalDouble.of(angle(given, trailer)))
                        .orElse(goal));
    }

    private static double angle(DocumentNode node, Trailer trailer) {
        double angle = Angles.wrap(node.angle());
        if (Math.abs(angle) > trailer.maxAngle()) {
            throw node.fault("the angle is " + Numbers.text(angle) + "; give one within the trailer's max_angle of "
                    + Numbers.text(trailer.maxAngle()));
        }
        return angle;
    }
}
