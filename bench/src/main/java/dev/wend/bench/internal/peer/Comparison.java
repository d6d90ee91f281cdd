package dev.wend.bench.internal.peer;

import dev.wend.bench.internal.peer.PairedResult.TimedSolution;
import dev.wend.formats.FormatException;
import dev.wend.formats.ProblemFiles;
import dev.wend.model.Problem;
import dev.wend.planners.Wend;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs Wend and OMPL on the same problems, one run at a time, and prints both. {@code bench/ompl/compare} starts it. */
public final class Comparison {
    private static final int RUNS = Integer.getInteger("runs", 3);

    /** Uncounted rounds, so that the JIT compiler's time is not set against compiled C++. */
    private static final int WARM_UPS = 2;

    private static final List<String> OPTIMISERS =
            List.of(System.getProperty("optimisers", "anytime-shortening").split(",", -1));

    private Comparison() {}

    /** Takes the peer's program, and then the problem files. */
    public static void main(String[] arguments) throws InterruptedException {
        try {
            compare(
                    new OmplPeer(Path.of(arguments[0])),
                    Stream.of(arguments).skip(1).map(Path::of).toList());
        } catch (IOException | FormatException fault) {
            System.err.println("compare: " + fault.getMessage());
            System.exit(2);
        }
    }

    private static void compare(OmplPeer peer, List<Path> files) throws IOException, InterruptedException {
        List<Problem> problems = files.stream().map(ProblemFiles::read).toList();
        for (int i = 0; i < WARM_UPS; i++) {
            problems.forEach(Wend::plan);
        }
        ComparisonTable table = new ComparisonTable(OPTIMISERS);
        System.out.println(table.header());
        List<PairedResult> pairs = new ArrayList<>();
        for (int i = 0; i < files.size(); i++) {
            pairs.add(PairedResult.of(
                    String.valueOf(files.get(i).getFileName()), problems.get(i), peer, OPTIMISERS, RUNS));
            System.out.println(table.row(pairs.get(i)));
        }
        System.out.println();
        table.summary(pairs).forEach(System.out::println);
    }

    /** The lines of the comparison: a tab-separated table, and what it comes to. */
    record ComparisonTable(List<String> optimisers) {
        String header() {
            return "problem\tfirst_ms\tompl_simplified_ms\tdefault_seconds\tdefault_duration\tduration_at_100_ms"
                    + "\tompl_simplified_duration"
                    + optimisers.stream().map(name -> "\t" + name).collect(Collectors.joining());
        }

        String row(PairedResult pair) {
            Optional<TimedSolution> peer = pair.simplified();
            List<String> cells = new ArrayList<>(List.of(
                    pair.name(),
                    cell(1000 * pair.first().seconds()),
                    peer.map(it -> cell(1000 * it.seconds())).orElse(""),
                    cell(pair.whole().seconds()),
                    cell(pair.whole().duration()),
                    cell(pair.early().duration()),
                    peer.map(it -> cell(it.duration())).orElse("")));
            pair.optimised().forEach(solution -> cells.add(cell(solution.duration())));
            return String.join("\t", cells);
        }

        List<String> summary(List<PairedResult> pairs) {
            List<PairedResult> taken =
                    pairs.stream().filter(pair -> pair.simplified().isPresent()).toList();
            List<PairedResult> both = taken.stream()
                    .filter(pair -> pair.first().isSolved() && peer(pair).isSolved())
                    .toList();
            List<String> lines = new ArrayList<>(List.of(
                    String.format(
                            Locale.ROOT,
                            "solved: Wend %d of %d, RRT-Connect %d of the %d that it can take",
                            pairs.stream()
                                    .filter(pair -> pair.first().isSolved())
                                    .count(),
                            pairs.size(),
                            taken.stream().filter(pair -> peer(pair).isSolved()).count(),
                            taken.size()),
                    String.format(
                            Locale.ROOT,
                            "first trajectory / simplified path: %.3f of the time (%.2f ms / %.2f ms), on the %d that both solve",
                            mean(
                                    both,
                                    pair -> pair.first().seconds() / peer(pair).seconds()),
                            mean(both, pair -> 1000 * pair.first().seconds()),
                            mean(both, pair -> 1000 * peer(pair).seconds()),
                            both.size()),
                    String.format(
                            Locale.ROOT,
                            "default settings: the median case takes %.3f s",
                            TimedSolution.median(pairs, pair -> pair.whole().seconds()))));
            List<PairedResult> compared =
                    pairs.stream().filter(pair -> !pair.optimised().isEmpty()).toList();
            for (int i = 0; i < optimisers.size(); i++) {
                int column = i;
                ToDoubleFunction<PairedResult> ratio = pair ->
                        pair.early().duration() / pair.optimised().get(column).duration();
                List<PairedResult> rated = compared.stream()
                        .filter(pair -> pair.early().isSolved()
                                && pair.optimised().get(column).isSolved())
                        .toList();
                lines.add(String.format(
                        Locale.ROOT,
                        "at 100 ms against %s at 1 s: quicker to drive on %d of %d; %.3f of the duration on the %d that both solve",
                        optimisers.get(i),
                        compared.stream()
                                .filter(pair -> ratio.applyAsDouble(pair) < 1)
                                .count(),
                        compared.size(),
                        mean(rated, ratio),
                        rated.size()));
            }
            return lines;
        }

        private static TimedSolution peer(PairedResult pair) {
            return pair.simplified().orElseThrow();
        }

        /** Returns the geometric mean. */
        private static double mean(List<PairedResult> pairs, ToDoubleFunction<PairedResult> value) {
            return Math.exp(
                    pairs.stream().mapToDouble(value).map(Math::log).average().orElse(Double.NaN));
        }

        private static String cell(double value) {
            return Double.isFinite(value) ? String.format(Locale.ROOT, "%.4f", value) : "failed";
        }
    }
}
