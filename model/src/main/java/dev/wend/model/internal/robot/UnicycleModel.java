package dev.wend.model.internal.robot;

import dev.wend.model.Drive;
import dev.wend.model.Range;

/** A differential or skid-steer drive, which rolls along its heading at any turn rate within its limits. */
record UnicycleModel(Drive.Unicycle drive) implements TurnRateModel {
    private static final Names NAMES = new Names("unicycle", "turn rate", "rad/s", "omega", "alpha");

    @Override
    public Names names() {
        return NAMES;
    }

    @Override
    public Drive withTurnLimits(Range turn, double turnChange) {
        return new Drive.Unicycle(turn, turnChange);
    }

    @Override
    public boolean isArc(Motion motion) {
        return motion.pace0() * motion.turn1() == motion.pace1() * motion.turn0();
    }
}
