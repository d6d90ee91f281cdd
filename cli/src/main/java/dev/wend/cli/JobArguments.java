package dev.wend.cli;

import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.Wording;
import dev.wend.formats.internal.problem.MovingReader;
import dev.wend.formats.internal.problem.ViaReader;
import dev.wend.model.Itinerary;
import dev.wend.model.MovingObstacle;
import dev.wend.model.Problem;
import dev.wend.model.Via;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that give a problem places to visit and obstacles that move. */
final class JobArguments {
    /** Such as {@code 4,2.5,90deg}, and unlike the name of a file. */
    private static final Pattern PLACE =
            Pattern.compile("[\\s+\\-−.]*\\d[^,;/\\\\]*[,;].*(?<!\\.csv)|[\\d\\s.+-]*", Pattern.CASE_INSENSITIVE);

    @Option(
            names = "--via",
            paramLabel = "X,Y[,HEADING]|FILE",
            description =
                    "A place to visit on the way, or a CSV file of them. Repeat it for more. They replace the problem's.")
    private List<String> vias = new ArrayList<>();

    @Option(
            names = "--via-order",
            paramLabel = "given|any",
            description = "Whether the places are visited in turn, or in the best order.")
    private Itinerary.@Nullable Order order;

    @Option(
            names = "--tracks",
            paramLabel = "FILE",
            description =
                    "A CSV file of id,t,x,y. Each track is a moving disc of radius 0.3 m, unless a column 'radius' says otherwise.")
    private List<Path> tracks = new ArrayList<>();

    Problem applyTo(Problem problem, ReadContext reading) {
        List<Via> places = vias.isEmpty()
                ? problem.itinerary().vias()
                : vias.stream().flatMap(text -> places(text, reading).stream()).toList();
        List<MovingObstacle> moving = new ArrayList<>(problem.world().moving());
        tracks.forEach(file -> moving.addAll(MovingReader.tracks(file, List.of(), true, reading)));
        return problem.withWorld(problem.world().withMoving(moving))
                .withItinerary(new Itinerary(
                        places,
                        Objects.requireNonNullElse(order, problem.itinerary().order())));
    }

    private static List<Via> places(String text, ReadContext reading) {
        try {
            return PLACE.matcher(text).matches()
                    ? List.of(ViaReader.at(Converters.goal(text)))
                    : ViaReader.table(Path.of(text), reading);
        } catch (IllegalArgumentException refusal) {
            throw new UsageException("--via: " + Wording.message(refusal));
        }
    }

    /** Throws {@link UsageException} if any of these options is given, as it must not be for a flight. */
    void requireNone() {
        if (!vias.isEmpty() || order != null || !tracks.isEmpty()) {
            throw new UsageException("--via, --via-order and --tracks are for robots on the ground; leave them out");
        }
    }
}
