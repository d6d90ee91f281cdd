package dev.wend.planners.internal.tour;

import dev.wend.formulation.internal.schedule.Tour;
import dev.wend.model.Objective;
import dev.wend.model.Range;
import dev.wend.model.Start;
import dev.wend.model.internal.limits.SpeedChange;
import dev.wend.model.internal.math.Trapezoid;
import dev.wend.model.internal.query.Query;
import java.util.Optional;
import java.util.stream.IntStream;

/** The least times between a query's {@linkplain Stops nodes}, given how far apart they are. */
record LegTimes(Query query) {
    private int goal() {
        return query.problem().itinerary().vias().size() + 1;
    }

    double dwell(int node) {
        return node == 0 || node == goal() ? 0 : query.via(node - 1).dwell();
    }

    Optional<Range> window(int node) {
        return node == 0 || node == goal()
                ? Optional.empty()
                : query.via(node - 1).window();
    }

    private boolean rests(int node) {
        Start start = query.problem().start();
        return node == 0 ? start.speed() == 0 && start.sideways() == 0 : node == goal() || dwell(node) > 0;
    }

    /** Returns the least time from the beginning of one visit to the beginning of another, so many metres on. */
    double least(int from, int to, double metres) {
        SpeedChange change = SpeedChange.of(query.robot());
        double sudden = Double.POSITIVE_INFINITY;
        return dwell(from)
                + new Trapezoid(
                                query.robot().speed().magnitude(),
                                rests(from) ? change.rising() : sudden,
                                rests(to) ? change.falling() : sudden,
                                0)
                        .seconds(metres);
    }

    /** Returns the problem of ordering the nodes with these times and lengths between them. */
    Tour tour(double[][] seconds, double[][] metres) {
        boolean timed = query.problem().objective().kind() == Objective.Kind.TIME;
        return new Tour(
                (from, to) -> seconds[from][to],
                timed ? Optional.empty() : Optional.of((from, to) -> metres[from][to]),
                IntStream.rangeClosed(0, goal()).mapToObj(this::window).toList());
    }
}
