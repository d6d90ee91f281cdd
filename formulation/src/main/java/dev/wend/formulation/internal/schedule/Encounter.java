package dev.wend.formulation.internal.schedule;

import java.util.List;

/**
 * One meeting of a route with a moving obstacle: the stations that it blocks, each for some time. The robot passes all of them before
 * the obstacle comes, or all of them after it has gone.
 */
public record Encounter(List<Block> blocks) {
    /** A station and the times between which it is blocked. The end is infinite if the obstacle stays. */
    public record Block(int station, double begin, double end) {}
}
