package dev.wend.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.wend.formulation.internal.schedule.Encounter;
import dev.wend.formulation.internal.schedule.OrderProgram;
import dev.wend.formulation.internal.schedule.RightOfWayProgram;
import dev.wend.formulation.internal.schedule.RouteSchedule;
import dev.wend.formulation.internal.schedule.Tour;
import dev.wend.model.Deadline;
import dev.wend.model.Range;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Holds the programs for order and right of way to trying every choice. */
class ScheduleProgramsTest {
    private static double least(Tour tour, List<Integer> begun) {
        return begun.size() == tour.places()
                ? tour.cost(begun)
                : IntStream.rangeClosed(1, tour.places())
                        .filter(node -> !begun.contains(node))
                        .mapToDouble(node -> least(
                                tour,
                                Stream.concat(begun.stream(), Stream.of(node)).toList()))
                        .min()
                        .orElseThrow();
    }

    @Property(tries = 16, seed = "18")
    void theOrderIsTheBestOfAll(@ForAll long seed) {
        Random random = new Random(seed);
        int nodes = 4 + random.nextInt(6);
        double[][] at = Stream.generate(() -> random.doubles(3, 0, 10).toArray())
                .limit(nodes)
                .toArray(double[][]::new);
        Tour.PairCost metres = (from, to) -> Math.hypot(at[from][0] - at[to][0], at[from][1] - at[to][1]);
        List<Optional<Range>> windows = IntStream.range(0, nodes)
                .mapToObj(node -> Optional.of(new Range(3 * at[node][2], 4 * at[node][2] + 5))
                        .filter(any -> node % (nodes - 1) != 0 && random.nextInt(4) == 0))
                .toList();
        Tour tour = new Tour(
                (from, to) -> metres.between(from, to) + at[from][2] / 5,
                Optional.of(metres).filter(any -> random.nextInt(4) == 0),
                windows);
        OrderProgram made = new OrderProgram(tour, List.of());

        assertThat(made.program().violations(made.values(tour.searchLocally(Deadline.NEVER))))
                .isEmpty();
        Solution solution = Solvers.named("auto").solve(made.program());
        assertThat(solution.status()).isEqualTo(Solution.Status.OPTIMAL);
        assertThat(tour.cost(made.order(solution.values()))).isCloseTo(least(tour, List.of()), withinPercentage(0.02));
        assertThat(solution.objective()).isCloseTo(least(tour, List.of()), withinPercentage(0.02));
    }

    @Property(tries = 60, seed = "18")
    void theArrivalIsTheEarliestOfAll(@ForAll long seed) {
        Random random = new Random(seed);
        List<Encounter> encounters = Stream.generate(() -> {
                    int first = 1 + random.nextInt(18);
                    double begin = first + random.nextDouble(-3, 8);
                    double seconds = random.nextDouble(0.5, 4);
                    return new Encounter(IntStream.range(first, first + 3)
                            .mapToObj(i -> new Encounter.Block(i, begin, begin + seconds))
                            .toList());
                })
                .limit(6)
                .toList();
        RouteSchedule schedule = new RouteSchedule(
                IntStream.rangeClosed(0, 20).asDoubleStream().boxed().toList(),
                Collections.nCopies(20, random.nextBoolean() ? Double.POSITIVE_INFINITY : 0.5),
                encounters,
                List.of(new RouteSchedule.Window(10, new Range(random.nextDouble(14), random.nextDouble(14, 30)))));
        OptionalDouble least = LongStream.range(0, 64)
                .mapToObj(bits -> BitSet.valueOf(new long[] {bits}))
                .filter(schedule::allows)
                .mapToDouble(sides -> 20 + schedule.leastDelays(sides)[20])
                .min();

        Solution solution = Solvers.named("wend").solve(new RightOfWayProgram(schedule, Optional.empty()).program());
        assertThat(solution.hasValues()).isEqualTo(least.isPresent());
        assertThat(schedule.yieldingFrom(new BitSet()).isPresent()).isEqualTo(least.isPresent());
        least.ifPresent(best -> assertThat(solution.objective()).isCloseTo(best, within(0.01)));
    }
}
