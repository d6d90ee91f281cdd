package dev.wend.cli;

import dev.wend.formats.FormatException;
import dev.wend.formats.internal.LruCache;
import dev.wend.formats.internal.MapCache;
import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.Wording;
import dev.wend.formats.internal.document.DocumentNode;
import dev.wend.formats.internal.problem.StreamRequest;
import dev.wend.formats.internal.stream.InputLines;
import dev.wend.formats.internal.stream.StreamResponse;
import dev.wend.model.PlanOptions;
import dev.wend.model.Planner;
import dev.wend.model.Problem;
import dev.wend.model.World;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.BoundingVolumeHierarchy;
import dev.wend.model.internal.flight.FlightQuery;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * {@code wend plan --stream}: a line out for each line in, until the input ends or nobody listens. Maps, worlds and
 * planners are kept from each line for the next.
 */
final class StreamPlanner {
    /** Stands for the stream in messages. Having no folder, it makes paths relative to the working one. */
    private static final Path SOURCE = Path.of("stdin");

    private final Context context;
    private final String usualPlanner;
    private final PlanOptions usualOptions;
    private final ReserveArguments reserve;
    private final MapCache maps = new MapCache();
    private final Map<String, Planner> planners = new HashMap<>();

    /** A planner keeps its work on a world for as long as that very instance lives. */
    private final LruCache<List<Object>, World> worlds = new LruCache<>(
            MapCache.MAPS,
            MapCache.CELLS,
            world -> world.map().map(MapCache::cells).orElse(0L)
                    + MapCache.CELLS_PER_BOX
                            * (world.obstacles().size() + world.zones().size()));

    private final LruCache<List<Solid>, Indexed> airspaces =
            new LruCache<>(MapCache.MAPS, MapCache.CELLS, Indexed::cells);

    private record Indexed(BoundingVolumeHierarchy solids, long cells) {}

    StreamPlanner(Context context, String planner, PlanOptions options, ReserveArguments reserve) {
        this.context = context;
        this.usualPlanner = planner;
        this.usualOptions = options;
        this.reserve = reserve;
        planner(planner);
        PlannerNames.requireWarmStart(options.warmStart());
    }

    /** Serves the process's own streams. From now on, whatever a library prints goes to standard error. */
    void serve() {
        System.setOut(System.err);
        FileOutputStream out = new FileOutputStream(FileDescriptor.out);
        try {
            serve(System.in, out);
        } catch (IOException fault) {
            if (isFile(out)) {
                throw new UsageException("standard output cannot be written: " + Wording.message(fault));
            }
        }
    }

    /** Throws {@link IOException} if an answer cannot be written, and then reads no further. */
    void serve(InputStream in, OutputStream out) throws IOException {
        InputLines lines = new InputLines(in);
        for (Optional<InputLines.Line> line = next(lines); line.isPresent(); line = next(lines)) {
            out.write(answer(line.get()).getBytes(StandardCharsets.US_ASCII));
            out.flush();
        }
    }

    private static Optional<InputLines.Line> next(InputLines lines) {
        try {
            return lines.next();
        } catch (IOException fault) {
            throw new UsageException("standard input cannot be read: " + Wording.message(fault));
        }
    }

    /** Tells a full disk from a closed pipe, which has no position. The messages differ with system and language. */
    private static boolean isFile(FileOutputStream out) {
        try {
            return out.getChannel().position() >= 0;
        } catch (IOException pipe) {
            return false;
        }
    }

    /** Returns one line, whatever goes wrong. */
    String answer(InputLines.Line line) {
        StreamResponse response = new StreamResponse(line);
        try {
            return plan(line, response);
        } catch (FormatException | UsageException refusal) {
            return response.error(Wording.message(refusal));
        } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError fault) {
            // What is kept may be half made, or be what took the memory.
            planners.clear();
            worlds.clear();
            airspaces.clear();
            maps.clear();
            context.trace(fault);
            return response.error(
                    fault instanceof OutOfMemoryError
                            ? "the memory ran out; allow more, as with JAVA_OPTS=-Xmx4g"
                            : "internal fault: " + fault + "; please report it");
        }
    }

    private String plan(InputLines.Line line, StreamResponse response) {
        if (!line.fault().isEmpty()) {
            throw new FormatException(SOURCE, line.number(), 1, line.fault());
        }
        ReadContext reading = new ReadContext(response::addMessage, maps);
        StreamRequest request = new StreamRequest(DocumentNode.line(SOURCE, line.number(), line.text()), reading);
        String name = request.planner(usualPlanner);
        PlanOptions options = request.options(usualOptions);
        Scenario<?> scenario;
        if (request.isFlight()) {
            scenario = new FlightScenario(request.flight());
        } else {
            Problem problem = request.problem();
            reading.notes().forEach(response::addMessage);
            planner(name);
            options = request.withPrevious(options, problem.robot().drive());
            scenario = new GroundScenario(inKeptWorld(problem), reading.adjustments());
        }
        Scenario.PlanRequest how =
                new Scenario.PlanRequest(name, options, reserve, this::planner, this::query, better -> {});
        return response.text(scenario.plan(how).fields());
    }

    /** Returns the kept planner of a name, or throws {@link UsageException} if there is none. */
    private Planner planner(String name) {
        return UsageException.check(() -> planners.computeIfAbsent(name, context.planners()));
    }

    private Problem inKeptWorld(Problem given) {
        World read = given.world();
        World still = worlds.get(
                List.of(read.bounds(), read.confine(), read.map(), read.obstacles(), read.zones()),
                read::withoutMoving);
        return given.withWorld(still.withMoving(read.moving()));
    }

    private FlightQuery query(FlightProblem problem) {
        List<Solid> obstacles = problem.airspace().obstacles();
        Indexed index = airspaces.get(
                obstacles,
                () -> new Indexed(new BoundingVolumeHierarchy(obstacles), MapCache.cells(problem.airspace())));
        return new FlightQuery(problem, index.solids, Vector3.ZERO, Vector3.ZERO);
    }
}
