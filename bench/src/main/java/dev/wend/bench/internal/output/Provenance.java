package dev.wend.bench.internal.output;

import dev.wend.bench.internal.Fingerprints;
import dev.wend.bench.internal.Job;
import dev.wend.bench.internal.JsonLine;
import dev.wend.bench.internal.Schedule;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Decides which runs of a journal belong to a schedule. One does only if the problem's bytes, the setup, the settings
 * and the planners' code are all the same.
 */
final class Provenance {
    private static final List<String> SLOT =
            List.of("problem", "planner", "solver", "warm_start", "formulation", "run");
    private static final String FINGERPRINT = "fingerprint";
    private static final String BUILD = "build";

    private final String build = Fingerprints.ofBuild();
    private final Map<List<String>, Job> jobs = new HashMap<>();

    /** How the latest run that does not belong differs from the job whose place it has. */
    private final Map<Job, List<String>> differences = new HashMap<>();

    Provenance(Schedule schedule) {
        schedule.jobs().stream().filter(job -> job.problem().isReadable()).forEach(job -> jobs.put(slot(of(job)), job));
    }

    String build() {
        return build;
    }

    /** Returns the fields that say which run a line is of, and how it was made. */
    Map<String, String> of(Job job) {
        Map<String, String> fields = job.identity();
        fields.put(BUILD, build);
        return fields;
    }

    /** Returns the job that a line answers. Throws {@link IllegalArgumentException} if a field is missing. */
    Optional<Job> match(Map<String, String> line) {
        Job job = jobs.get(slot(line));
        if (job == null) {
            return Optional.empty();
        }
        List<String> different = of(job).entrySet().stream()
                .filter(field -> !field.getValue().equals(JsonLine.field(line, field.getKey())))
                .map(field -> inWords(field.getKey()))
                .toList();
        if (different.isEmpty()) {
            return Optional.of(job);
        }
        differences.put(job, different);
        return Optional.empty();
    }

    /** Says why runs of these jobs that are in the journal are made again, if there are any. */
    Optional<String> whyAgain(List<Job> pending) {
        List<List<String>> causes =
                pending.stream().map(differences::get).filter(Objects::nonNull).toList();
        String what = causes.stream().flatMap(List::stream).distinct().sorted().collect(Collectors.joining(", "));
        return causes.isEmpty()
                ? Optional.empty()
                : Optional.of(causes.size() + (causes.size() == 1 ? " earlier run is" : " earlier runs are")
                        + " left out and made again, since this has changed: " + what);
    }

    private static String inWords(String field) {
        return switch (field) {
            case FINGERPRINT -> "the problem or its map";
            case BUILD -> "the build of Wend";
            default -> "--" + field;
        };
    }

    private static List<String> slot(Map<String, String> fields) {
        return SLOT.stream().map(name -> JsonLine.field(fields, name)).toList();
    }
}
