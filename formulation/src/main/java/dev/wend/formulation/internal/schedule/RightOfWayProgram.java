package dev.wend.formulation.internal.schedule;

import dev.wend.formulation.Linear;
import dev.wend.formulation.Program;
import dev.wend.formulation.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The program of a {@link RouteSchedule}, which minimises the time of arrival. It has the binary after(e) for each encounter, and the
 * delay at each station where some row binds.
 */
public final class RightOfWayProgram {
    private final RouteSchedule schedule;
    private final Program.Builder builder = Program.builder();
    private final NavigableMap<Integer, Variable> delays = new TreeMap<>();
    private final List<Variable> after = new ArrayList<>();
    private final Program program;

    /** No delay needs to be longer, in seconds. It is the big M of the disjunctions. */
    private final double horizon;

    /** A {@code known} way of passing shortens the horizon. */
    public RightOfWayProgram(RouteSchedule schedule, Optional<BitSet> known) {
        this.schedule = schedule;
        horizon = 1
                + known.map(sides -> 2 * schedule.leastDelays(sides)[schedule.last()])
                        .orElseGet(() -> DoubleStream.concat(
                                        schedule.encounters().stream()
                                                .flatMap(schedule::floors)
                                                .mapToDouble(RouteSchedule.Limit::delay),
                                        schedule.windows().stream()
                                                .mapToDouble(
                                                        window -> window.times().min()))
                                .filter(Double::isFinite)
                                .reduce(0, Math::max));
        builder.equal("start", Linear.of(delay(0)), 0);
        builder.addCost(Linear.of(delay(schedule.last())).plus(schedule.times().get(schedule.last())));
        schedule.encounters().forEach(this::add);
        for (int i = 0; i < schedule.windows().size(); i++) {
            RouteSchedule.Window window = schedule.windows().get(i);
            builder.between(
                    "window_" + i,
                    window.times().min(),
                    Linear.of(delay(window.station())).plus(schedule.times().get(window.station())),
                    window.times().max());
        }
        int before = 0;
        for (int station : List.copyOf(delays.tailMap(1).keySet())) {
            double slack = schedule.slack().subList(before, station).stream().reduce(0.0, Double::sum);
            builder.between("later_" + station, 0, Linear.of(delay(station)).minus(delay(before)), slack);
            before = station;
        }
        program = builder.build();
    }

    /** Delays never fall, so a floor binds only if it is above all before it, and a ceiling if it is below all after it. */
    private void add(Encounter encounter) {
        int index = after.size();
        Variable yields = builder.binary("after_" + index);
        after.add(yields);
        Comparator<RouteSchedule.Limit> along = Comparator.comparingInt(RouteSchedule.Limit::station);
        double highest = 0;
        int rows = 0;
        for (RouteSchedule.Limit floor :
                schedule.floors(encounter).sorted(along).toList()) {
            double delay = Math.min(floor.delay(), 2 * horizon);
            if (delay > highest) {
                highest = delay;
                builder.atLeast(
                        "yield_" + index + "_" + rows++,
                        Linear.of(delay(floor.station())).plus(-delay, yields),
                        0);
            }
        }
        double lowest = horizon;
        for (RouteSchedule.Limit ceiling :
                schedule.ceilings(encounter).sorted(along.reversed()).toList()) {
            double delay = Math.max(ceiling.delay(), -1);
            if (delay < lowest) {
                lowest = delay;
                builder.atMost(
                        "lead_" + index + "_" + rows++,
                        Linear.of(delay(ceiling.station())).plus(delay - horizon, yields),
                        delay);
            }
        }
    }

    private Variable delay(int station) {
        return delays.computeIfAbsent(station, key -> builder.continuous("delay_" + key, 0, horizon));
    }

    public Program program() {
        return program;
    }

    /** Returns the variables' values for passing after the encounters that are set. */
    public double[] values(BitSet sides) {
        double[] values = new double[program.variables().size()];
        double[] least = schedule.leastDelays(sides);
        delays.forEach((station, delay) -> values[delay.index()] = least[station]);
        sides.stream().forEach(i -> values[after.get(i).index()] = 1);
        return values;
    }

    /** Returns the encounters that values pass after. */
    public BitSet sides(double[] values) {
        BitSet sides = new BitSet();
        IntStream.range(0, after.size())
                .filter(i -> values[after.get(i).index()] > 0.5)
                .forEach(sides::set);
        return sides;
    }
}
