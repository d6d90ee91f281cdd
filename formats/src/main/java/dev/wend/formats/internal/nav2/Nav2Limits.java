package dev.wend.formats.internal.nav2;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;

/** The tightest of each limit that Nav2's nodes have set so far. */
final class Nav2Limits {
    private final Map<Limit, Setting> limits = new EnumMap<>(Limit.class);

    Optional<Setting> get(Limit limit) {
        return Optional.ofNullable(limits.get(limit));
    }

    boolean has(Limit limit) {
        return limits.containsKey(limit);
    }

    /** Returns whether a limit is set, and above 0. */
    boolean isPositive(Limit limit) {
        return get(limit).filter(setting -> setting.value() > 0).isPresent();
    }

    void put(Limit limit, Setting setting) {
        limits.merge(limit, new Setting(Math.max(0, setting.value()), setting.source()), limit::tighter);
    }

    void turnRate(Setting setting) {
        put(Limit.LEFT, setting);
        put(Limit.RIGHT, setting);
    }

    /** Sets limits to the size of a parameter, if it is given and not 0. */
    void rate(Parameters from, String key, Limit... limited) {
        from.number(key).flatMap(Setting::rate).ifPresent(rate -> {
            for (Limit limit : limited) {
                put(limit, rate);
            }
        });
    }
}
