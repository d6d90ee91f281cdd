package dev.wend.bench.internal.peer;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The lines of the comparison: a tab-separated table, and what it comes to. */
record Scores(List<String> optimisers) {
    String header() {
        return "problem\tfirst_ms\tompl_simplified_ms\tdefault_seconds\tdefault_duration\tduration_at_100_ms"
                + "\tompl_simplified_duration"
                + optimisers.stream().map(name -> "\t" + name).collect(Collectors.joining());
    }

    String row(Duel duel) {
        Optional<Attempt> peer = duel.simplified();
        List<String> cells = new ArrayList<>(List.of(
                duel.name(),
                cell(1000 * duel.first().seconds()),
                peer.map(it -> cell(1000 * it.seconds())).orElse(""),
                cell(duel.whole().seconds()),
                cell(duel.whole().duration()),
                cell(duel.early().duration()),
                peer.map(it -> cell(it.duration())).orElse("")));
        duel.optimised().forEach(attempt -> cells.add(cell(attempt.duration())));
        return String.join("\t", cells);
    }

    List<String> summary(List<Duel> duels) {
        List<Duel> taken =
                duels.stream().filter(duel -> duel.simplified().isPresent()).toList();
        List<Duel> both = taken.stream()
                .filter(duel -> duel.first().isSolved()
                        && duel.simplified().orElseThrow().isSolved())
                .toList();
        List<String> lines = new ArrayList<>(List.of(
                String.format(
                        Locale.ROOT,
                        "solved: Wend %d of %d, RRT-Connect %d of the %d that it can take",
                        duels.stream().filter(duel -> duel.first().isSolved()).count(),
                        duels.size(),
                        taken.stream()
                                .filter(duel -> duel.simplified().orElseThrow().isSolved())
                                .count(),
                        taken.size()),
                String.format(
                        Locale.ROOT,
                        "first trajectory / simplified path: %.3f of the time (%.2f ms / %.2f ms), on the %d that both solve",
                        mean(
                                both,
                                duel -> duel.first().seconds()
                                        / duel.simplified().orElseThrow().seconds()),
                        mean(both, duel -> 1000 * duel.first().seconds()),
                        mean(
                                both,
                                duel -> 1000 * duel.simplified().orElseThrow().seconds()),
                        both.size()),
                String.format(
                        Locale.ROOT,
                        "default settings: the median case takes %.3f s",
                        Attempt.median(duels, duel -> duel.whole().seconds()))));
        List<Duel> raced =
                duels.stream().filter(duel -> !duel.optimised().isEmpty()).toList();
        for (int i = 0; i < optimisers.size(); i++) {
            int column = i;
            ToDoubleFunction<Duel> ratio = duel ->
                    duel.early().duration() / duel.optimised().get(column).duration();
            List<Duel> rated = raced.stream()
                    .filter(duel -> duel.early().isSolved()
                            && duel.optimised().get(column).isSolved())
                    .toList();
            lines.add(String.format(
                    Locale.ROOT,
                    "at 100 ms against %s at 1 s: quicker to drive on %d of %d; %.3f of the duration on the %d that both solve",
                    optimisers.get(i),
                    raced.stream().filter(duel -> ratio.applyAsDouble(duel) < 1).count(),
                    raced.size(),
                    mean(rated, ratio),
                    rated.size()));
        }
        return lines;
    }

    /** Returns the geometric mean. */
    private static double mean(List<Duel> duels, ToDoubleFunction<Duel> value) {
        return Math.exp(
                duels.stream().mapToDouble(value).map(Math::log).average().orElse(Double.NaN));
    }

    private static String cell(double value) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%.4f", value) : "failed";
    }
}
