package dev.wend.formats.internal.nav2;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;

/** The tightest of each limit that Nav2's nodes have set so far. */
final class Nav2Limits {
    private final Map<LimitKind, SourcedValue> limits = new EnumMap<>(LimitKind.class);

    Optional<SourcedValue> get(LimitKind limit) {
        return Optional.ofNullable(limits.get(limit));
    }

    boolean has(LimitKind limit) {
        return limits.containsKey(limit);
    }

    /** Returns whether a limit is set, and above 0. */
    boolean isPositive(LimitKind limit) {
        return get(limit).filter(setting -> setting.value() > 0).isPresent();
    }

    void put(LimitKind limit, SourcedValue setting) {
        limits.merge(limit, new SourcedValue(Math.max(0, setting.value()), setting.source()), limit::tighter);
    }

    void turnRate(SourcedValue setting) {
        put(LimitKind.LEFT, setting);
        put(LimitKind.RIGHT, setting);
    }

    /** Sets limits to the size of a parameter, if it is given and not 0. */
    void rate(RosParameters from, String key, LimitKind... limited) {
        from.number(key).flatMap(SourcedValue::rate).ifPresent(rate -> {
            for (LimitKind limit : limited) {
                put(limit, rate);
            }
        });
    }
}
