package dev.wend.model;

import dev.wend.model.internal.math.Numbers;

/**
 * When a trajectory visits a place.
 *
 * @param via the place's index in the {@link Itinerary}, from 0
 * @param time at which the visit begins, in seconds
 */
public record Visit(int via, double time) {
    public Visit {
        Numbers.requireFinite("a visit's time", time);
    }
}
