package dev.wend.refinement.internal;

/**
 * What the last refinement of a trajectory weighs besides the objective.
 *
 * @param room the distance to keep beyond the robot's clearance where that is possible, in metres
 * @param perTurnChange the cost of moving the turning control by one of its units, in seconds
 * @param perSpeedChange the cost of changing the speed by 1 m/s, in seconds
 * @param endsStraight whether a car's wheels are to end straight
 */
public record Comfort(double room, double perTurnChange, double perSpeedChange, boolean endsStraight) {}
