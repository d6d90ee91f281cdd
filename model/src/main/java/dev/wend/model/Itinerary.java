package dev.wend.model;

import java.util.List;

/** The places that a robot visits between its start and its goal. */
public record Itinerary(List<Via> vias, Order order) {
    /** No places: straight from the start to the goal. */
    public static final Itinerary NONE = inOrder(List.of());

    /** In which order the places are visited. */
    public enum Order {
        /** That of the list. */
        GIVEN,
        /** Whichever the planner finds best. */
        ANY
    }

    public Itinerary {
        vias = List.copyOf(vias);
    }

    public static Itinerary inOrder(List<Via> vias) {
        return new Itinerary(vias, Order.GIVEN);
    }

    public static Itinerary inAnyOrder(List<Via> vias) {
        return new Itinerary(vias, Order.ANY);
    }
}
