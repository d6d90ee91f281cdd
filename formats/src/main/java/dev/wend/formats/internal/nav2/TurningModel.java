package dev.wend.formats.internal.nav2;

import java.util.Optional;

/**
 * What a controller's parameters tell of how the robot turns.
 *
 * @param source the parameter that tells it
 * @param wheelbase a car's, which few controllers know
 */
record TurningModel(Turning turning, String source, Optional<SourcedValue> wheelbase) {
    /** How the controller turns the robot. */
    enum Turning {
        /** It turns on the spot, which no car can. */
        ON_THE_SPOT,
        /** It turns only while it drives, whether or not the robot could do otherwise. */
        ON_ARCS,
        UNKNOWN
    }

    static TurningModel of(Turning turning, RosParameters from, String key) {
        return new TurningModel(turning, from.implied(key, 0).source(), Optional.empty());
    }
}
