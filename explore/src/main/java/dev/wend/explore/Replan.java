package dev.wend.explore;

/**
 * One call for a new route, successful or not.
 *
 * @param time in seconds of the run
 * @param seconds how long it took on the clock, with the update of the planner's cells
 * @param cpuSeconds the processor time of the calling thread, or 0 if the JVM does not measure that
 */
public record Replan(double time, double seconds, double cpuSeconds) {}
