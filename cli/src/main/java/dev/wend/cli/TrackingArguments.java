package dev.wend.cli;

import dev.wend.drivers.DriveOptions;
import dev.wend.drivers.Tracker;
import dev.wend.formats.internal.Wording;
import dev.wend.model.Problem;
import dev.wend.model.Tolerance;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.math.Numbers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose the tracker and say when the robot is stopped. */
final class TrackingArguments {
    private static final DriveOptions DEFAULTS = DriveOptions.defaults();

    @Option(names = "--tracker", paramLabel = "lqr|busch|stanley", description = "The control law (default: lqr).")
    private String tracker = "lqr";

    @Option(
            names = "--gains",
            paramLabel = "KX,KY,KTHETA|K",
            description = "Busch's gains (default: 0.98,0.98,0.92) or Stanley's (default: 1).")
    private @Nullable String gains;

    @Option(names = "--tune", paramLabel = "DRAWS", description = "Find Busch's gains for this plan by random search.")
    private @Nullable Integer draws;

    @Option(
            names = "--start-tolerance",
            paramLabel = "METRES,RADIANS",
            description = "How far from the start the robot may stand (default: 0.1,0.15).")
    private @Nullable String start;

    @Option(
            names = "--max-error",
            paramLabel = "METRES,RADIANS",
            description = "Stop this far off the plan (default: 0.25,0.6).")
    private @Nullable String maxError;

    @Option(
            names = "--arrival-slack",
            paramLabel = "METRES,RADIANS",
            description = "Added to the goal's tolerance to judge arrival (default: 0.05,0.05).")
    private @Nullable String slack;

    @Option(names = "--pose-timeout", paramLabel = "SECONDS", description = "Stop on a pose this old (default: 0.5).")
    private Double poseTimeout = DEFAULTS.poseTimeout();

    DriveOptions options(Problem problem, Trajectory trajectory, long seed, Context context) {
        return UsageException.check(
                () -> limits().withTracker(draws == null ? named() : tuned(problem, trajectory, draws, seed, context)));
    }

    DriveOptions inTheAir() {
        if (gains != null || draws != null || !Wording.fold(tracker).equals("lqr")) {
            throw new UsageException(
                    "a quadrotor has its own position controller; leave out --tracker, --gains and --tune");
        }
        return UsageException.check(this::limits);
    }

    private DriveOptions limits() {
        return DEFAULTS.withPoseTimeout(poseTimeout)
                .withStartTolerance(tolerance("--start-tolerance", start, DEFAULTS.startTolerance()))
                .withMaxError(tolerance("--max-error", maxError, DEFAULTS.maxError()))
                .withArrivalSlack(tolerance("--arrival-slack", slack, DEFAULTS.arrivalSlack()));
    }

    /** The same where there is no plan beforehand. */
    DriveOptions withoutPlan() {
        if (draws != null) {
            throw new UsageException("--tune needs a plan to tune on; give --gains");
        }
        return UsageException.check(() -> limits().withTracker(named()));
    }

    private Tracker named() {
        return switch (Wording.fold(tracker)) {
            case "lqr" -> {
                if (gains != null) {
                    throw new UsageException(
                            "lqr works out its own gains; --gains goes with --tracker busch or stanley");
                }
                yield new Tracker.Lqr();
            }
            case "stanley" -> new Tracker.Stanley(gains == null ? 1 : Converters.numbers("--gains", gains, "K")[0]);
            case "busch" -> {
                if (gains == null) {
                    yield Tracker.Busch.THESIS;
                }
                double[] given = Converters.numbers("--gains", gains, "KX,KY,KTHETA");
                yield new Tracker.Busch(given[0], given[1], given[2]);
            }
            default ->
                throw new UsageException(
                        "there is no tracker " + Wording.quote(tracker) + "; choose one of lqr, busch, stanley");
        };
    }

    private Tracker tuned(Problem problem, Trajectory trajectory, int count, long seed, Context context) {
        if (gains != null || !Wording.fold(tracker).equals("busch")) {
            throw new UsageException("--tune goes with --tracker busch, in place of --gains");
        }
        Tracker.Busch best = Tracker.Busch.search(problem.robot(), trajectory, count, seed);
        context.say("gains " + Numbers.text(best.kx()) + "," + Numbers.text(best.ky()) + ","
                + Numbers.text(best.kHeading()) + " at a cost of "
                + Numbers.text(best.cost(problem.robot(), trajectory).total()));
        return best;
    }

    private static Tolerance tolerance(String option, @Nullable String text, Tolerance otherwise) {
        if (text == null) {
            return otherwise;
        }
        double[] given = Converters.numbers(
                option, text.contains(",") ? text : text + "," + otherwise.heading(), "METRES,RADIANS");
        if (given[0] < 0 || given[1] < 0) {
            throw new UsageException(option + " is " + Wording.quote(text) + "; give 0 or more");
        }
        return new Tolerance(given[0], given[1]);
    }
}
