package dev.wend.refinement.internal;

import dev.wend.model.Point;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.CostWeights;
import dev.wend.model.internal.robot.Motion;
import dev.wend.solvers.internal.qp.StageQp;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The convex model of a {@link Transcription} around an iterate, in the changes of its variables. */
final class ConvexModel {
    /** A solve to this share of the cost, or closer, also keeps its rows to rounding. */
    private static final double PRECISE = 4e-6;

    private final Transcription problem;
    private final StageModel kinematics;
    private final StageQp qp;
    private final int count;
    private final double typical;
    private final double soft;
    private final LimitRows limits;
    private final double[][] jacobian;
    private final double[][] partial;
    private final double[] row;
    private final double[] distanceRow;
    private final int[] firstContact;
    private final int[] lastContact;
    private final double[][] distanceRows;
    private final double[][] angleRows;

    ConvexModel(Transcription problem, double[][] stages) {
        this.problem = problem;
        kinematics = problem.kinematics;
        count = stages.length - 1;
        boolean free = problem.task.freeFirstTurn() && kinematics.turn >= 0;
        // Under a comfort distance, a stage has one more decision: the room that it keeps.
        int width = kinematics.width + (problem.task.comfort() > 0 ? 1 : 0);
        qp = new StageQp(count, kinematics.states, width - kinematics.states, kinematics.states - (free ? 1 : 0));
        typical = IntStream.range(0, count)
                        .mapToDouble(k -> stages[k][kinematics.duration])
                        .sum()
                / count;
        soft = 3000 * problem.price;
        limits = new LimitRows(problem, qp, stages, typical, soft);
        jacobian = new double[3][width];
        partial = new double[3][width];
        row = new double[width];
        distanceRow = new double[width];
        firstContact = new int[count];
        lastContact = new int[count];
        Arrays.fill(lastContact, -1);
        distanceRows = new double[count][width];
        angleRows = new double[count][width];
    }

    /**
     * Builds and solves the model, and returns the stages that it leads to.
     *
     * @param trust from 0 to 1: the share of the full step that a state may take
     * @param damping the weight on the squared step, relative to a stage's cost
     * @param accuracy in units of the cost
     */
    double[][] solve(Iterate iterate, double trust, double damping, double accuracy) {
        qp.clear();
        double stageCost = iterate.cost / count;
        for (int k = 0; k < count; k++) {
            double[] z = iterate.stages[k];
            kinematics.jacobian(z, iterate.motions[k], 1, jacobian);
            addDynamics(k, iterate.defects[k]);
            addCosts(k, z, iterate.motions[k]);
            addCurvature(k, z, iterate.motions[k]);
            addDamping(k, damping * stageCost);
            limits.addDecisions(k, z, angle(iterate.motions[k]), angleRows[k], trust);
            addContacts(k, z, iterate);
            if (problem.task.schedule().isPresent()) {
                addSchedule(k, problem.task.schedule().get(), iterate);
            }
            limits.addState(k + 1, iterate.stages[k + 1], trust);
        }
        limits.addGoal(iterate.stages[count]);
        double scale = 0.1 * stageCost * Math.sqrt(trust);
        if (accuracy > PRECISE * iterate.cost) {
            qp.solveRoughly(scale, accuracy);
        } else {
            qp.solve(scale, accuracy);
        }
        double[][] next = new double[count + 1][kinematics.width];
        for (int k = 0; k <= count; k++) {
            for (int i = 0; i < (k < count ? kinematics.width : kinematics.states); i++) {
                next[k][i] = iterate.stages[k][i] + qp.value(k, i);
            }
        }
        return next;
    }

    private void addDynamics(int k, double[] defect) {
        for (int state = 0; state < kinematics.states; state++) {
            qp.setOffset(k, state, defect[state]);
            if (state <= StageModel.HEADING) {
                for (int i = 0; i < kinematics.width; i++) {
                    qp.setDynamics(k, state, i, jacobian[state][i]);
                }
            } else {
                qp.setDynamics(k, state, state, 1);
                qp.setDynamics(k, state, state == kinematics.speed ? kinematics.drive : kinematics.steer, 1);
            }
        }
    }

    private void addCosts(int k, double[] z, Motion motion) {
        CostWeights costs = problem.task.costs();
        Arrays.fill(distanceRow, 0);
        kinematics.addPaceGradient(z, 0.5, 1, distanceRow);
        System.arraycopy(distanceRow, 0, distanceRows[k], 0, row.length);
        System.arraycopy(jacobian[StageModel.HEADING], 0, angleRows[k], 0, row.length);
        angleRows[k][StageModel.HEADING] = 0;
        qp.addLinear(k, kinematics.duration, costs.time());
        // |s| is s plus twice the part in reverse, which an elastic row prices.
        double reversing = 2 * costs.distance() + costs.reverse();
        if (reversing > 0) {
            qp.addSquare(k, distanceRow, 0, costs.distance());
            qp.addRow(k, distanceRow, -1, motion.pace(0.5), reversing);
        }
        if (costs.turning() > 0) {
            double h = Math.max(z[kinematics.duration], Mesh.SHORTEST);
            double rate = angle(motion) / h;
            System.arraycopy(angleRows[k], 0, row, 0, row.length);
            row[kinematics.duration] -= rate;
            qp.addSquare(k, row, 2 * costs.turning() / h, 2 * costs.turning() * rate);
            qp.addLinear(k, kinematics.duration, costs.turning() * rate * rate);
        }
    }

    /**
     * Adds the Lagrangian's curvature in distance and direction, under the last costates, raised to be convex. It is
     * what makes a bent route dearer than a straight one.
     */
    private void addCurvature(int k, double[] z, Motion motion) {
        double direction = z[StageModel.HEADING] + angle(motion) / 2;
        double cos = Math.cos(direction);
        double sin = Math.sin(direction);
        double pullX = qp.costate(k, StageModel.X);
        double pullY = qp.costate(k, StageModel.Y);
        double cross = pullY * cos - pullX * sin;
        double length = Math.max(motion.length(), 0.3 * typical * kinematics.topSpeed);
        double curvature = Math.max(-motion.pace(0.5) * (pullX * cos + pullY * sin), 0.5 * Math.abs(cross) * length);
        if (curvature > 1e-12) {
            for (int i = 0; i < row.length; i++) {
                row[i] = angleRows[k][i] / 2 + cross / curvature * distanceRow[i];
            }
            row[StageModel.HEADING] = 1;
            qp.addSquare(k, row, curvature, 0);
            qp.addSquare(k, angleRows[k], curvature / 12, 0);
        }
    }

    private void addDamping(int k, double weight) {
        double turn = kinematics.robot.drive().turn().magnitude();

        damp(k + 1, StageModel.HEADING, weight, 1);
        damp(k + 1, StageModel.X, 1e-3 * weight, problem.stride);
        damp(k + 1, StageModel.Y, 1e-3 * weight, problem.stride);
        damp(k, kinematics.duration, weight, 2 * typical);
        damp(k, kinematics.drive, weight, 2 * kinematics.topSpeed * (kinematics.speed < 0 ? typical : 1));
        damp(k, kinematics.steer, weight, kinematics.turnsByAngle() ? 1 : 2 * turn);
        if (kinematics.speed >= 0) {
            damp(k, kinematics.speed, weight, 2 * kinematics.topSpeed);
        }
        if (kinematics.turn >= 0) {
            damp(k, kinematics.turn, weight, 2 * turn);
        }
    }

    private void damp(int k, int variable, double weight, double scale) {
        qp.addSquare(k, variable, weight / (scale * scale));
    }

    private void addContacts(int k, double[] z, Iterate iterate) {
        double margin = problem.margin(z);
        firstContact[k] = 0;
        lastContact[k] = -1;
        double comfort = problem.task.comfort();
        double room = problem.room(z, iterate.contacts.get(k));
        if (comfort > 0) {
            qp.addLinear(k, kinematics.width, problem.discomfort(room, 1));
            qp.addSquare(k, kinematics.width, problem.discomfort(room, 2));
            qp.addBounds(k, kinematics.width, -0.7 * room, comfort - room, 10 * soft);
        }
        for (Contact contact : iterate.contacts.get(k)) {
            if (contact.fraction() == 1 && comfort == 0) {
                addEndContact(k, contact, iterate.defects[k], margin);
                continue;
            }
            double[][] pose = jacobian;
            if (contact.fraction() < 1) {
                pose = partial;
                kinematics.jacobian(z, iterate.motions[k], contact.fraction(), pose);
            }
            for (int i = 0; i < row.length; i++) {
                row[i] = contact.normalX() * pose[StageModel.X][i]
                        + contact.normalY() * pose[StageModel.Y][i]
                        + contact.lever() * pose[StageModel.HEADING][i];
            }
            if (comfort > 0) {
                row[kinematics.width] = -1;
            }
            addObstacleRow(k, -1, contact.gap() - margin - room);
        }
    }

    /** Adds a contact at the end of a stage in terms of the next state, where its row has three entries. */
    private void addEndContact(int k, Contact contact, double[] defect, double margin) {
        Arrays.fill(row, 0);
        row[StageModel.X] = contact.normalX();
        row[StageModel.Y] = contact.normalY();
        row[StageModel.HEADING] = contact.lever();
        double gap = contact.gap();
        for (int i = StageModel.X; i <= StageModel.HEADING; i++) {
            gap -= row[i] * defect[i];
        }
        countAsObstacle(k, qp.addRow(k + 1, row, -1, gap - margin, soft));
    }

    private void addSchedule(int k, Timetable schedule, Iterate iterate) {
        double[] z = iterate.stages[k];
        double[] next = iterate.stages[k + 1];
        Motion motion = iterate.motions[k];
        Point target = schedule.target(k);
        for (int axis = StageModel.X; axis <= StageModel.Y; axis++) {
            qp.addSquare(k + 1, axis, problem.punctuality());
            qp.addLinear(
                    k + 1,
                    axis,
                    problem.punctuality() * (next[axis] - (axis == StageModel.X ? target.x() : target.y())));
        }
        for (Timetable.PoseRule rule : schedule.poseRules(k)) {
            Arrays.setAll(
                    row,
                    i -> rule.x() * jacobian[StageModel.X][i]
                            + rule.y() * jacobian[StageModel.Y][i]
                            + rule.heading() * jacobian[StageModel.HEADING][i]);
            addObstacleRow(k, 1, -rule.excess(motion.apply(StageModel.pose(z))));
        }
        for (Timetable.SpeedRule rule : schedule.speedRules(k)) {
            for (int fraction = 0; fraction <= 1; fraction++) {
                Arrays.fill(row, 0);
                row[kinematics.duration] = -rule.limit();
                kinematics.addPaceGradient(z, fraction, rule.speed(), row);
                kinematics.addTurningGradient(z, motion, fraction, rule.turnRate(), row);
                addObstacleRow(k, 1, -rule.excess(motion, fraction, z[kinematics.duration]));
            }
        }
    }

    /** Adds {@link #row} to the stage's run of rows whose excess counts as an intrusion. */
    private void addObstacleRow(int k, double scale, double limit) {
        countAsObstacle(k, qp.addRow(k, row, scale, limit, soft));
    }

    private void countAsObstacle(int k, int added) {
        firstContact[k] = lastContact[k] < 0 ? added : firstContact[k];
        lastContact[k] = added;
    }

    private static double angle(Motion motion) {
        return (motion.turning(0) + 4 * motion.turning(0.5) + motion.turning(1)) / 6;
    }

    /** Returns an iterate's cost plus what mending its faults would cost, at the last solution's prices. */
    double merit(Iterate iterate) {
        double merit = iterate.cost + goalPrice() * iterate.miss;
        for (int k = 0; k < count; k++) {
            double[] defect = iterate.defects[k];
            double pull = Numbers.norm(qp.costate(k, StageModel.X), qp.costate(k, StageModel.Y));
            merit += (1.1 * pull + 0.1 * problem.price) * Numbers.norm(defect[StageModel.X], defect[StageModel.Y]);
            for (int i = StageModel.HEADING; i < defect.length; i++) {
                merit += (1.1 * Math.abs(qp.costate(k, i)) + 0.1 * problem.price * problem.reach) * Math.abs(defect[i]);
            }
            merit += contactPrice(k) * iterate.intrusions[k];
        }
        return merit;
    }

    /** Returns the merit that the model expects of the stages that it led to from {@code iterate}. */
    double expectedMerit(Iterate iterate, double[][] next) {
        double merit = goalPrice() * problem.miss(next[count]);
        for (int k = 0; k < count; k++) {
            double distance = iterate.motions[k].pace(0.5);
            double angle = angle(iterate.motions[k]);
            for (int i = 0; i < row.length; i++) {
                distance += distanceRows[k][i] * qp.value(k, i);
                angle += angleRows[k][i] * qp.value(k, i);
            }
            merit += problem.cost(distance, angle, next[k][kinematics.duration])
                    + problem.backAndForth(iterate.motions[k])
                    + problem.lateness(k, next[k + 1]);
            double intrusion = 0;
            for (int r = firstContact[k]; r <= lastContact[k]; r++) {
                intrusion = Math.max(intrusion, qp.excess(r));
            }
            if (problem.task.comfort() > 0) {
                double room = problem.room(iterate.stages[k], iterate.contacts.get(k)) + qp.value(k, kinematics.width);
                merit += problem.discomfort(Math.max(room, 0), 0);
            }
            merit += contactPrice(k) * intrusion;
        }
        return merit;
    }

    private double contactPrice(int k) {
        double price = 0.3 * problem.price;
        for (int r = firstContact[k]; r <= lastContact[k]; r++) {
            price += 1.1 * qp.multiplier(r);
        }
        return price;
    }

    private double goalPrice() {
        double pull = Numbers.norm(qp.costate(count - 1, StageModel.X), qp.costate(count - 1, StageModel.Y));
        for (int i = StageModel.HEADING; i < kinematics.states; i++) {
            pull = Math.max(pull, Math.abs(qp.costate(count - 1, i)) / problem.reach);
        }
        return 1.1 * pull + problem.price;
    }
}
