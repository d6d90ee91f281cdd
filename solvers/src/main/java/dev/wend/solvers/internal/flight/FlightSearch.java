package dev.wend.solvers.internal.flight;

import dev.wend.formulation.internal.flight.FlightProgram;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.solvers.Solution;
import dev.wend.solvers.SolveOptions;
import dev.wend.solvers.internal.Incumbent;
import dev.wend.solvers.internal.OpenNodes;
import java.util.List;
import java.util.Optional;

/**
 * Best-first branch and bound over the boxes of a flight's steps. Each node is a banded quadratic program, and each
 * solution is checked against the neutral program.
 */
public final class FlightSearch {
    private static final int ROUND_EVERY = 4; // Rounding costs up to two more relaxations.
    private static final double INSIDE = 1e-7; // Metres out of a box that the program's tolerance forgives.
    private static final int DIVE_EVERY = 16; // Dives find solutions; the other nodes raise the bound.

    private final FlightProgram program;
    private final SolveOptions options;
    private final Incumbent best;
    private final HullRelaxation relaxation;
    private final OpenNodes<Open> open = new OpenNodes<>(Open::bound);
    private long nodes;

    private record Open(BoxRanges node, double bound) {}

    private FlightSearch(FlightProgram program, SolveOptions options) {
        this.program = program;
        this.options = options;
        best = new Incumbent(program.program(), options);
        relaxation = new HullRelaxation(program);
    }

    public static Solution solve(FlightProgram program, SolveOptions options) {
        return new FlightSearch(program, options).run();
    }

    private Solution run() {
        boolean hinted = best.values().isPresent();
        for (int branch = 0; branch < program.branches(); branch++) {
            open.add(new Open(BoxRanges.whole(program, branch), 0));
        }
        for (int taken = 0; !open.isEmpty() && !best.isClosed() && !open.isFull() && !isOver(); taken++) {
            // Following the nearer child down to a leaf finds solutions long before the best-first order would.
            boolean dive = taken < program.branches() || taken % DIVE_EVERY == 0;
            Optional<Open> next = expand(open.removeLowest(), false);
            while (dive && next.isPresent() && !isOver()) {
                next = expand(next.get(), false);
            }
            next.ifPresent(open::add);
            if (best.isRuledOutBy(open.bound())) {
                break;
            }
            best.raise(Math.min(open.bound(), best.objective()));
        }
        return best.afterSearch(open.bound(), open.isFull(), !open.isEmpty()).withHintAccepted(hinted);
    }

    private boolean isOver() {
        return nodes >= options.nodeLimit().orElse(Long.MAX_VALUE)
                || options.deadline().hasPassed();
    }

    /** Solves a node. If it must be split, queues the child that is further from its solution and returns the other. */
    private Optional<Open> expand(Open parent, boolean closely) {
        nodes++;
        BoxRanges node = parent.node;
        double bound = Math.max(parent.bound, relaxation.solve(node, closely));
        if (bound > Math.min(best.objective(), program.ceiling())) {
            return Optional.empty();
        }
        List<FlightSample> states = relaxation.states();
        double[][] misses = misses(node, states);
        int[] boxes = node.nearest(misses);
        int worst = -1;
        double most = -1;
        for (int k = 0; k < boxes.length; k++) {
            double miss = misses[k][boxes[k] - node.first(k)];
            if (node.first(k) < node.last(k) && miss > most) {
                worst = k;
                most = miss;
            }
        }
        if (most <= INSIDE && !closely) {
            return expand(new Open(node, bound), true);
        }
        boolean solved = most <= INSIDE && best.offer(program.values(states, node.branch, boxes));
        if (worst < 0 || (solved && options.isClosed(best.objective(), bound))) {
            open.close(bound);
            return Optional.empty();
        }
        if (best.values().isEmpty() && nodes % ROUND_EVERY == 1) {
            round(node.fixed(boxes), boxes);
        }
        int cut = Math.min(boxes[worst], node.last(worst) - 1);
        Open early = new Open(node.within(worst, node.first(worst), cut), bound);
        Open late = new Open(node.within(worst, cut + 1, node.last(worst)), bound);
        open.add(boxes[worst] == cut ? late : early);
        return Optional.of(boxes[worst] == cut ? early : late);
    }

    private void round(BoxRanges fixed, int[] boxes) {
        if (relaxation.solve(fixed, false) < program.ceiling() && relaxation.solve(fixed, true) < program.ceiling()) {
            best.offer(program.values(relaxation.states(), fixed.branch, boxes));
        }
    }

    /** Returns how far each step reaches out of each of its boxes, in metres. */
    private double[][] misses(BoxRanges node, List<FlightSample> states) {
        double[][] misses = new double[program.steps()][];
        for (int k = 0; k < misses.length; k++) {
            FlightSample from = states.get(k);
            Vector3 corner = from.position().plus(program.dt() / 2, from.velocity());
            Vector3 to = states.get(k + 1).position();
            misses[k] = program.boxes(node.branch).subList(node.first(k), node.last(k) + 1).stream()
                    .mapToDouble(box -> Geometry3d.distance(box, from.position())
                            + Geometry3d.distance(box, corner)
                            + Geometry3d.distance(box, to))
                    .toArray();
        }
        return misses;
    }
}
