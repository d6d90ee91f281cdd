package dev.wend.formulation.internal.planning;

import dev.wend.decomposition.internal.PoseBox;
import dev.wend.formulation.Linear;
import dev.wend.formulation.Program;
import dev.wend.formulation.Variable;
import dev.wend.model.Point;
import dev.wend.model.Range;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/**
 * The constraints in the disaggregated form of a disjunction (Balas, 1985): each mode q has a forward and a reverse
 * speed, 0 ≤ v ≤ V·b for its binary b, and Δ(x, y) = dt Σ (v⁺ − v⁻)(cos φ, sin φ) needs no big M. Each state is bounded
 * by the chosen branch's cell. Only the domains' modes and branches appear.
 */
public final class TightForm {
    private final ProgramSkeleton skeleton;
    private final Program.Builder builder;
    private final StagedProgram staged;
    private final List<ModeDomain> domains;

    /** Adds the cost of step k, given the sums of its forward and of its reverse speeds. */
    @FunctionalInterface
    public interface StepCost {
        void add(ProgramSkeleton skeleton, int k, Linear forward, Linear reverse);
    }

    private TightForm(ProgramSkeleton skeleton, List<ModeDomain> domains) {
        this.skeleton = skeleton;
        this.domains = domains;
        builder = skeleton.builder;
        staged = skeleton.staged;
    }

    public static ProgramSkeleton of(StagedProgram staged, List<ModeDomain> domains, Point shift, StepCost cost) {
        ProgramSkeleton skeleton = new ProgramSkeleton(
                staged,
                shift,
                domains.stream().map(ModeDomain::branch).toList(),
                k -> domains.stream()
                        .map(domain -> cell(domain, k))
                        .reduce(PoseBox::union)
                        .orElse(PoseBox.at(staged.start())));
        TightForm form = new TightForm(skeleton, domains);
        for (int k = 0; k < staged.steps() && !domains.isEmpty(); k++) {
            form.addStep(k, cost);
            int state = k + 1;
            skeleton.addCell(state, branch -> cell(form.domainOf(branch), state));
        }
        return skeleton;
    }

    private static PoseBox cell(ModeDomain domain, int k) {
        return domain.program().state(domain.branch(), k).withHeadings(domain.lowHeading(k), domain.highHeading(k));
    }

    private void addStep(int k, StepCost cost) {
        Modes modes = staged.modes();
        double dt = staged.dt();
        Linear.Builder[] moves = {Linear.builder(), Linear.builder()};
        Linear.Builder[] gears = {Linear.builder(), Linear.builder()};
        Linear.Builder low = Linear.builder();
        Linear.Builder high = Linear.builder();
        int first =
                domains.stream().mapToInt(domain -> domain.firstMode(k)).min().orElseThrow();
        int last = domains.stream().mapToInt(domain -> domain.lastMode(k)).max().orElseThrow();
        for (int q = first; q <= last; q++) {
            int mode = q;
            List<ModeDomain> users =
                    domains.stream().filter(domain -> domain.allows(k, mode)).toList();
            if (users.isEmpty()) {
                continue;
            }
            Variable chosen = skeleton.addMode(k, mode);
            if (users.size() < domains.size()) {
                builder.atMost(
                        ProgramSkeleton.name("mode_on_branch", k, mode),
                        Linear.of(chosen).minus(taken(users)),
                        0);
            }
            low.add(modes.low(mode), chosen);
            high.add(modes.high(mode), chosen);
            for (int gear = 0; gear < 2; gear++) {
                int sign = gear == 0 ? 1 : -1;
                double most = users.stream()
                        .mapToDouble(domain -> fastest(domain, k, sign))
                        .max()
                        .orElseThrow();
                if (most > 0) {
                    String name = ProgramSkeleton.name(gear == 0 ? "forward" : "reverse", k, mode);
                    Variable speed = builder.continuous(name, 0, most);
                    builder.atMost("only_" + name, Linear.of(speed).plus(-most, chosen), 0);
                    gears[gear].add(1, speed);
                    moves[0].add(sign * dt * Math.cos(modes.direction(mode)), speed);
                    moves[1].add(sign * dt * Math.sin(modes.direction(mode)), speed);
                }
            }
        }
        Linear forward = gears[0].build();
        Linear reverse = gears[1].build();
        builder.equal("one_mode_" + k, Linear.sum(skeleton.modes.get(k).values()), 1);
        builder.atLeast("mode_low_" + k, Linear.of(skeleton.states[k][2]).minus(low.build()), 0);
        builder.atMost("mode_high_" + k, Linear.of(skeleton.states[k][2]).minus(high.build()), 0);
        builder.equal("move_x_" + k, skeleton.change(k, 0).minus(moves[0].build()), 0);
        builder.equal("move_y_" + k, skeleton.change(k, 1).minus(moves[1].build()), 0);
        builder.equal("speed_" + k, Linear.of(skeleton.speeds[k]).minus(forward).plus(reverse), 0);
        staged.limits().curvature().ifPresent(curvature -> addCurvature(k, curvature, forward, reverse));
        cost.add(skeleton, k, forward, reverse);
    }

    private void addCurvature(int k, Range curvature, Linear forward, Linear reverse) {
        Linear turn = Linear.of(skeleton.turnRates[k]);
        builder.atMost("left_" + k, turn.minus(forward.times(curvature.max())).plus(reverse.times(curvature.min())), 0);
        builder.atLeast(
                "right_" + k, turn.minus(forward.times(curvature.min())).plus(reverse.times(curvature.max())), 0);
        builder.atMost("gear_forward_" + k, forward.minus(onBranches(domain -> fastest(domain, k, 1))), 0);
        builder.atMost("gear_reverse_" + k, reverse.minus(onBranches(domain -> fastest(domain, k, -1))), 0);
    }

    private ModeDomain domainOf(int branch) {
        return domains.stream()
                .filter(domain -> domain.branch() == branch)
                .findFirst()
                .orElseThrow();
    }

    /** Returns the highest speed of a step in one direction, in m/s. */
    private double fastest(ModeDomain domain, int k, int sign) {
        Range distance = staged.distance(domain.branch(), k).orElseThrow();
        return Math.max(0, sign > 0 ? distance.max() : -distance.min()) / staged.dt();
    }

    private Linear taken(List<ModeDomain> some) {
        return onBranches(domain -> some.contains(domain) ? 1 : 0);
    }

    /** Returns the chosen branch's value of something. */
    private Linear onBranches(ToDoubleFunction<ModeDomain> value) {
        Linear.Builder sum = Linear.builder();
        for (ModeDomain domain : domains) {
            sum.add(value.applyAsDouble(domain), Objects.requireNonNull(skeleton.branches.get(domain.branch())));
        }
        return sum.build();
    }
}
