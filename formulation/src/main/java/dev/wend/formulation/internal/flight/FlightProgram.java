package dev.wend.formulation.internal.flight;

import dev.wend.decomposition.internal.flight.FlightCorridor;
import dev.wend.formulation.Linear;
import dev.wend.formulation.Program;
import dev.wend.formulation.Variable;
import dev.wend.formulation.internal.Structure;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.Quadrotor;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.flight.ThrustLimits;
import dev.wend.model.internal.math.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A flight as a mixed-integer quadratic program: a double integrator in steps of constant acceleration, with the least
 * sum of squared accelerations over a fixed time.
 *
 * <p>One binary chooses the branch, and one for each step the box. A step's parabola lies in the triangle of its ends and
 * their tangents' meeting point; all three are held in the box, so no corner is cut. The balls of speed and thrust are
 * replaced by polyhedra about them. Positions count from the start.
 */
public final class FlightProgram implements Structure {
    /** By how many steps the passage from box to box may differ from the schedule. */
    private static final int LEEWAY = 3;

    private static final String AXES = "xyz";

    private final FlightQuery query;
    private final Vector3 origin;
    private final Vector3 goal;
    private final ThrustLimits thrusts;
    private final List<ThrustLimits.HalfSpace> velocityLimits = new ArrayList<>();
    private final List<ThrustLimits.HalfSpace> accelerationLimits = new ArrayList<>();
    private final int steps;
    private final double dt;
    private final Program.Builder builder = Program.builder();
    private final Variable[][] position;
    private final Variable[][] velocity;
    private final Variable[][] acceleration;
    private final List<CorridorSchedule> schedules;
    private final List<Variable> branches = new ArrayList<>();
    private final List<Stay> stays = new ArrayList<>();
    private final Program program;

    /** The binary that puts a step into a box of a branch. */
    private record Stay(int step, int branch, int box, Variable chosen) {}

    /** No corridor may have more boxes than there are steps. */
    public FlightProgram(FlightQuery query, Vector3 goal, List<FlightCorridor> corridors, int steps, double dt) {
        this.query = query;
        this.steps = steps;
        this.dt = dt;
        origin = query.problem().start();
        this.goal = goal;
        thrusts = ThrustLimits.of(query.robot());
        addLimits();
        double ramp = Math.min(0.5, query.robot().speed() / thrusts.along(Geometry3d.axis(0)) / (steps * dt));
        schedules = corridors.stream()
                .map(corridor -> CorridorSchedule.of(corridor, steps, ramp))
                .toList();
        position = new Variable[steps + 1][];
        velocity = new Variable[steps + 1][];
        acceleration = new Variable[steps][];
        for (int branch = 0; branch < corridors.size(); branch++) {
            branches.add(builder.binary("branch_" + branch));
        }
        builder.equal("one_branch", Linear.sum(branches), 1);
        addStates();
        List<Stay> before = List.of();
        for (int step = 0; step < steps; step++) {
            addMotion(step);
            before = addStays(step, before);
        }
        program = builder.build().withStructure(this);
    }

    public Program program() {
        return program;
    }

    public double dt() {
        return dt;
    }

    /** Says in words which model the program is. */
    public String model() {
        long boxes = schedules.stream()
                .flatMap(schedule -> schedule.corridor().boxes().stream())
                .distinct()
                .count();
        return "the sum of squared accelerations of a double integrator with polyhedral limits, in " + steps
                + " steps of " + Numbers.text(dt) + " s, through " + boxes + (boxes == 1 ? " box" : " boxes") + " on "
                + branches.size() + (branches.size() == 1 ? " branch" : " branches") + ", each box entered within "
                + LEEWAY + " steps of a timetable";
    }

    public int steps() {
        return steps;
    }

    public FlightSample start() {
        return query.start();
    }

    public Vector3 goal() {
        return goal;
    }

    public int branches() {
        return branches.size();
    }

    public List<Solid.Box> boxes(int branch) {
        return schedules.get(branch).corridor().boxes();
    }

    /** Returns the boxes that a step may be in: at least one, in order and without gaps. */
    public int[] allowed(int branch, int step) {
        return IntStream.range(0, boxes(branch).size())
                .filter(box -> schedules.get(branch).allows(step, box, LEEWAY))
                .toArray();
    }

    /** Returns the limits on the velocity of every state but the first. */
    public List<ThrustLimits.HalfSpace> velocityLimits() {
        return Collections.unmodifiableList(velocityLimits);
    }

    public List<ThrustLimits.HalfSpace> accelerationLimits() {
        return Collections.unmodifiableList(accelerationLimits);
    }

    /** Returns a cost that no solution exceeds. */
    public double ceiling() {
        double rise = thrusts.most() + Quadrotor.GRAVITY;
        return steps * dt * (2 * thrusts.most() * thrusts.most() + rise * rise);
    }

    /** Returns the variables' values for states in world coordinates, a branch, and the box of each step. */
    public double[] values(List<FlightSample> states, int branch, int[] boxes) {
        double[] values = new double[program.variables().size()];
        for (int k = 0; k <= steps; k++) {
            for (int axis = 0; axis < 3; axis++) {
                values[position[k][axis].index()] =
                        states.get(k).position().minus(origin).get(axis);
                values[velocity[k][axis].index()] = states.get(k).velocity().get(axis);
                if (k < steps) {
                    values[acceleration[k][axis].index()] =
                            states.get(k).acceleration().get(axis);
                }
            }
        }
        values[branches.get(branch).index()] = 1;
        for (Stay stay : stays) {
            values[stay.chosen.index()] = stay.branch == branch && stay.box == boxes[stay.step] ? 1 : 0;
        }
        return values;
    }

    /** Returns a solution as a sample for each state, in world coordinates. */
    public List<FlightSample> states(double[] values) {
        List<FlightSample> states = new ArrayList<>();
        for (int k = 0; k <= steps; k++) {
            states.add(new FlightSample(
                    k * dt,
                    origin.plus(read(position[k], values)),
                    read(velocity[k], values),
                    k < steps ? read(acceleration[k], values) : Vector3.ZERO,
                    Vector3.ZERO));
        }
        return states;
    }

    private static Vector3 read(Variable[] vector, double[] values) {
        return Vector3.of(axis -> values[vector[axis].index()]);
    }

    private void addStates() {
        Vector3 fastest = Vector3.of(axis -> query.robot().speed());
        Vector3 hardest = Vector3.of(axis -> thrusts.most());
        Vector3 gravity = Geometry3d.UP.times(-Quadrotor.GRAVITY);
        Solid.Box room = query.room();
        for (int k = 0; k <= steps; k++) {
            if (k == 0 || k == steps) {
                Vector3 place = k == 0 ? Vector3.ZERO : goal.minus(origin);
                Vector3 motion = k == 0 ? query.velocity() : Vector3.ZERO;
                position[k] = vector("", k, place, place);
                velocity[k] = vector("v", k, motion, motion);
            } else {
                position[k] = vector("", k, room.min().minus(origin), room.max().minus(origin));
                velocity[k] = vector("v", k, fastest.times(-1), fastest);
            }
            if (k < steps) {
                acceleration[k] = vector("a", k, gravity.minus(hardest), gravity.plus(hardest));
            }
        }
    }

    private Variable[] vector(String prefix, int step, Vector3 low, Vector3 high) {
        return IntStream.range(0, 3)
                .mapToObj(axis ->
                        builder.continuous(prefix + AXES.charAt(axis) + "_" + step, low.get(axis), high.get(axis)))
                .toArray(Variable[]::new);
    }

    private void addMotion(int k) {
        for (int axis = 0; axis < 3; axis++) {
            String name = AXES.charAt(axis) + "_" + k;
            Variable a = acceleration[k][axis];
            builder.equal(
                    "move_" + name,
                    corner(k, axis).plus(dt / 2, velocity[k + 1][axis]).minus(position[k + 1][axis]),
                    0);
            builder.equal(
                    "speed_up_" + name, Linear.of(velocity[k][axis]).plus(dt, a).minus(velocity[k + 1][axis]), 0);
            builder.addSquare(dt, Linear.of(a));
        }
        for (int i = 0; i < velocityLimits.size() && k > 0; i++) {
            ThrustLimits.HalfSpace limit = velocityLimits.get(i);
            builder.atMost("speed_" + k + "_" + i, dot(limit.normal(), velocity[k]), limit.offset());
        }
        for (int i = 0; i < accelerationLimits.size(); i++) {
            ThrustLimits.HalfSpace limit = accelerationLimits.get(i);
            builder.atMost("thrust_" + k + "_" + i, dot(limit.normal(), acceleration[k]), limit.offset());
        }
    }

    /** The balls are touched along the axes, the speed's also on the level diagonals and the thrust's at full tilt. */
    private void addLimits() {
        List<ThrustLimits.HalfSpace> onThrust = new ArrayList<>(thrusts.walls());
        onThrust.add(new ThrustLimits.HalfSpace(Geometry3d.UP, thrusts.most()));
        double tilt = query.robot().tilt();
        for (int sign = -1; sign <= 1; sign += 2) {
            for (Vector3 normal : List.of(
                    Geometry3d.axis(0),
                    Geometry3d.axis(1),
                    Geometry3d.UP,
                    new Vector3(1, 1, 0),
                    new Vector3(1, -1, 0))) {
                velocityLimits.add(new ThrustLimits.HalfSpace(
                        Geometry3d.unit(normal).times(sign), query.robot().speed()));
            }
            for (int axis = 0; axis < 2; axis++) {
                Vector3 leaning =
                        Geometry3d.UP.times(Math.cos(tilt)).plus(sign * Math.sin(tilt), Geometry3d.axis(axis));
                onThrust.add(new ThrustLimits.HalfSpace(leaning, thrusts.most()));
            }
        }
        onThrust.forEach(wall -> accelerationLimits.add(new ThrustLimits.HalfSpace(
                wall.normal(), wall.offset() - Quadrotor.GRAVITY * wall.normal().z())));
    }

    private static Linear dot(Vector3 direction, Variable[] vector) {
        return Linear.of(direction.x(), vector[0])
                .plus(direction.y(), vector[1])
                .plus(direction.z(), vector[2]);
    }

    /** Returns where the tangents at the ends of a step meet. */
    private Linear corner(int step, int axis) {
        return Linear.of(position[step][axis]).plus(dt / 2, velocity[step][axis]);
    }

    private List<Stay> addStays(int step, List<Stay> before) {
        List<Stay> now = new ArrayList<>();
        for (int branch = 0; branch < branches.size(); branch++) {

            Linear taken = Linear.of(-1, branches.get(branch));
            for (int box : allowed(branch, step)) {
                Stay stay = new Stay(step, branch, box, builder.binary("in_" + step + "_" + branch + "_" + box));
                now.add(stay);
                taken = taken.plus(stay.chosen);
                if (step > 0) {
                    Linear earlier = Linear.sum(before.stream()
                            .filter(last ->
                                    last.branch == stay.branch && (last.box == stay.box || last.box + 1 == stay.box))
                            .map(Stay::chosen)
                            .toList());
                    builder.atLeast("order_" + step + "_" + branch + "_" + box, earlier.minus(stay.chosen), 0);
                }
            }
            builder.equal("branch_" + branch + "_at_" + step, taken, 0);
        }
        builder.equal(
                "one_box_" + step, Linear.sum(now.stream().map(Stay::chosen).toList()), 1);
        for (int axis = 0; axis < 3; axis++) {
            confine(step, axis, now, false);
            confine(step, axis, now, true);
        }
        stays.addAll(now);
        return now;
    }

    private void confine(int step, int axis, List<Stay> now, boolean above) {
        double sign = above ? 1 : -1;
        double outermost = sign * ((above ? query.room().max() : query.room().min()).get(axis) - origin.get(axis));
        Linear.Builder inward = Linear.builder();
        for (Stay stay : now) {
            Solid.Box box = boxes(stay.branch).get(stay.box);
            double by = outermost - sign * ((above ? box.max() : box.min()).get(axis) - origin.get(axis));
            inward.add(by > FlightQuery.TOUCH ? by : 0, stay.chosen);
        }
        Linear wall = inward.build();
        String name = (above ? "below_" : "above_") + AXES.charAt(axis) + "_" + step;
        builder.atMost(name + "_corner", corner(step, axis).times(sign).plus(wall), outermost);
        if (wall.size() > 0) {
            builder.atMost(name + "_from", wall.plus(sign, position[step][axis]), outermost);
            builder.atMost(name + "_to", wall.plus(sign, position[step + 1][axis]), outermost);
        }
    }
}
