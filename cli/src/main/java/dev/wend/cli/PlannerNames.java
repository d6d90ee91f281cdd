package dev.wend.cli;

import dev.wend.formats.internal.Words;
import dev.wend.planners.Wend;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/** The planners' names, for the help text. */
final class PlannerNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
        return Wend.plannerNames().iterator();
    }

    /** Throws {@link UsageException} unless the name is that of a warm start. */
    static void requireWarmStart(String name) {
        List<String> names = Stream.concat(Stream.of("auto", "none"), Wend.plannerNames().stream())
                .filter(other -> !other.equals(Wend.DEFAULT_PLANNER))
                .toList();
        if (!names.contains(name)) {
            throw new UsageException(
                    "there is no warm start " + Words.quote(name) + "; choose one of " + String.join(", ", names));
        }
    }
}
