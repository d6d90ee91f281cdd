package dev.wend.bench.internal.peer;

import dev.wend.formats.FormatException;
import dev.wend.formats.ProblemFiles;
import dev.wend.model.Problem;
import dev.wend.planners.Wend;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
}
