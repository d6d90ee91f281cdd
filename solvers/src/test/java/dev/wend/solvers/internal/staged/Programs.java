package dev.wend.solvers.internal.staged;

import dev.wend.decomposition.internal.PoseBox;
import dev.wend.formulation.internal.planning.Assignment;
import dev.wend.formulation.internal.planning.CruiseProfile;
import dev.wend.formulation.internal.planning.Modes;
import dev.wend.formulation.internal.planning.ProgramFormulation;
import dev.wend.formulation.internal.planning.StagedProgram;
import dev.wend.formulation.internal.planning.StagedProgram.Branch;
import dev.wend.formulation.internal.planning.Step;
import dev.wend.formulation.internal.planning.StepLimits;
import dev.wend.model.Drive;
import dev.wend.model.Pose;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.WheelLimit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** Planning programs for tests, and their optimum by enumeration. */
final class Programs {
    private Programs() {}

    /** One of the thesis's four paths from (4, 4, 0). */
    static StagedProgram thesis(Pose goal) {
        Branch open = new Branch(
                Collections.nCopies(30, new PoseBox(0, 16, 0, 16, -Math.PI, Math.PI)),
                Collections.nCopies(30, 0),
                PoseBox.at(goal));
        StepLimits limits = StepLimits.of(Robot.unicycle(Shape.box(2, 1), 5, 0.2), 0.75);
        return new StagedProgram(
                0.75,
                Modes.of(21, Optional.of(Range.symmetric(Math.PI))),
                limits,
                new Pose(4, 4, 0),
                Step.REST,
                Step.REST,
                List.of(open),
                new SquaredSteps());
    }

    /** Two branches of cells round random walks of any kind of robot. Usually feasible, not always. */
    static StagedProgram random(long seed, int steps, int modeCount) {
        return random(
                seed, steps, modeCount, new Random(seed).nextLong() % 2 == 0 ? new SquaredSteps() : new LeastTime());
    }

    static StagedProgram random(long seed, int steps, int modeCount, ProgramFormulation formulation) {
        Random random = new Random(seed);
        Robot robot = random.nextInt(3) == 0
                ? Robot.car(Shape.box(1, 1), 1, 0.5, 0.6)
                : Robot.unicycle(Shape.box(1, 1), 1, random.nextDouble(0.5, 1.2));
        robot = switch (random.nextInt(5)) {
            case 0 -> robot.withSpeed(new Range(0.2, 1));
            case 1 -> robot.withSpeed(new Range(-0.3, 1)).withAcceleration(0.7);
            default -> robot;
        };
        if (robot.drive() instanceof Drive.Unicycle && random.nextInt(3) == 0) {
            robot = robot.withWheels(new WheelLimit(random.nextDouble(0.5, 3), random.nextDouble(0.8, 1.4)));
        }
        Modes modes = Modes.of(modeCount, random.nextBoolean() ? Optional.empty() : Optional.of(Range.symmetric(2.5)));
        StepLimits limits = StepLimits.of(robot, 1);
        Pose start = new Pose(0, 0, random.nextBoolean() ? random.nextDouble(-1, 1) : modes.low(modeCount / 2));
        List<Branch> branches = new ArrayList<>();
        for (int branch = 0; branch < 2; branch++) {
            List<PoseBox> regions = new ArrayList<>();
            List<Integer> gears = new ArrayList<>();
            Pose pose = start;
            for (int k = 0; k < steps; k++) {
                double distance = limits.distance().clamp(random.nextDouble(-0.3, 0.7));
                Range angles = limits.angleFor(distance);
                Pose next = new Step(modes.lastAt(pose.heading()), distance, angles.clamp(random.nextDouble(-1, 1)))
                        .from(pose, modes);
                PoseBox region = PoseBox.of(pose, next);
                for (int side = 0; side < PoseBox.SIDES; side++) {
                    region = region.grown(side, random.nextDouble(side < 4 ? 0.3 : 1));
                }
                regions.add(modes.wraps() ? region : region.intersection(region.withHeadings(-2.5, 2.5)));
                gears.add(limits.curvature().isPresent() ? (distance < 0 ? -1 : 1) : 0);
                pose = next;
            }
            PoseBox end = PoseBox.at(new Pose(pose.x() + (random.nextInt(4) == 0 ? 0.2 : 0), pose.y(), pose.heading()));
            branches.add(new Branch(
                    regions,
                    gears,
                    random.nextInt(3) == 0 ? end.grown(0, 0.1).grown(3, 0.1).grown(5, 2) : end,
                    CruiseProfile.of(robot, 0, gears, k -> 0.1 + 0.2 * branches.size())));
        }
        return new StagedProgram(1, modes, limits, start, Step.REST, Step.REST, branches, formulation);
    }

    /** Returns the best assignment for every choice of branch and modes that has one. */
    static List<Assignment> enumerate(StagedProgram program) {
        List<Assignment> assignments = new ArrayList<>();
        for (int branch = 0; branch < program.branches().size(); branch++) {
            enumerate(program, new FixedModeQp(program), branch, new int[program.steps()], 0, assignments);
        }
        return assignments;
    }

    private static void enumerate(
            StagedProgram program, FixedModeQp solver, int branch, int[] modes, int k, List<Assignment> into) {
        if (k == modes.length) {
            Optional.of(solver.cheapest(branch, modes)).filter(program::admits).ifPresent(into::add);
            return;
        }
        PoseBox cell = program.state(branch, k);
        for (modes[k] = program.modes().firstAt(cell.minHeading());
                modes[k] <= program.modes().lastAt(cell.maxHeading());
                modes[k]++) {
            enumerate(program, solver, branch, modes, k + 1, into);
        }
    }

    static double least(StagedProgram program) {
        return enumerate(program).stream().mapToDouble(program::cost).min().orElse(Double.POSITIVE_INFINITY);
    }
}
