package dev.wend.cli;

import dev.wend.formats.internal.Wording;
import dev.wend.model.PlanOptions;
import dev.wend.planners.Wend;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/** Checks the names that options give to warm starts, solvers and samplers. */
final class PlannerNames {
    private PlannerNames() {}

    /** Throws {@link UsageException} unless the name is that of a warm start. */
    static void requireWarmStart(String name) {
        List<String> names = Stream.concat(Stream.of("auto", "none"), Wend.plannerNames().stream())
                .filter(other -> !other.equals(Wend.DEFAULT_PLANNER))
                .toList();
        if (!names.contains(name)) {
            throw new UsageException(
                    "there is no warm start " + Wording.quote(name) + "; choose one of " + String.join(", ", names));
        }
    }

    /**
     * Throws {@link UsageException} if a planner's fault is its refusal of the solver or the sampler that the user
     * named. A planner says so with an {@link IllegalArgumentException} that quotes the name.
     */
    static void blameUser(Throwable fault, PlanOptions options) {
        String message = Wording.message(fault);
        Stream<String> given = Stream.concat(
                Stream.of(options.solver(), options.sampler()),
                Arrays.stream(options.sampler().split("[,+:=\\s]", -1)));
        if (fault instanceof IllegalArgumentException && given.anyMatch(name -> message.contains("'" + name + "'"))) {
            throw new UsageException(message);
        }
    }

    /** The planners' names, for the help text. */
    static final class Planners implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Wend.plannerNames().iterator();
        }
    }
}
