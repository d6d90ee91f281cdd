package dev.wend.formats.internal;

import dev.wend.model.Objective;
import dev.wend.model.Robot;

/**
 * What a robot's files say.
 *
 * @param objective what holds where the problem does not say otherwise; Nav2's parameters may set a reverse penalty
 */
public record RobotDescription(Robot robot, Objective objective) {}
