package dev.wend.cli;

import dev.wend.formats.FormatException;
import dev.wend.formats.internal.LruCache;
import dev.wend.formats.internal.MapCache;
import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.Wording;
import dev.wend.formats.internal.document.Node;
import dev.wend.formats.internal.problem.Request;
import dev.wend.formats.internal.stream.Answer;
import dev.wend.formats.internal.stream.InputLines;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Planner;
import dev.wend.model.Problem;
import dev.wend.model.World;
import dev.wend.model.flight.FlightPlan;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.BoundingVolumeHierarchy;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.planners.internal.flight.FlightMethods;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Answers the lines of a stream one at a time, and keeps maps, worlds and planners from each for the next. */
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
                    + MapCache.CELLS_PER_BOX * world.obstacles().size());

    private final LruCache<List<Solid>, Indexed> airspaces =
            new LruCache<>(MapCache.MAPS, MapCache.CELLS, Indexed::cells);

    private record Indexed(BoundingVolumeHierarchy solids, long cells) {}

    StreamPlanner(Context context, String planner, PlanOptions options, ReserveArguments reserve) {
        this.context = context;
        this.usualPlanner = planner;
        this.usualOptions = options;
        this.reserve = reserve;
        planner(planner);
        Names.requireWarmStart(options.warmStart());
    }

    /** Returns one line, whatever goes wrong. */
    String answer(InputLines.Line line) {
        Answer answer = new Answer(line);
        try {
            return plan(line, answer);
        } catch (FormatException | UsageException refusal) {
            return answer.error(Wording.message(refusal));
        } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError fault) {
            // What is kept may be half made, or be what took the memory.
            planners.clear();
            worlds.clear();
            airspaces.clear();
            maps.clear();
            if (Boolean.getBoolean("wend.trace")) {
                fault.printStackTrace(context.err());
                context.err().flush();
            }
            return answer.error(
                    fault instanceof OutOfMemoryError
                            ? "the memory ran out; allow more, as with JAVA_OPTS=-Xmx4g"
                            : "internal fault: " + fault + "; please report it");
        }
    }

    private String plan(InputLines.Line line, Answer answer) {
        if (!line.fault().isEmpty()) {
            throw new FormatException(SOURCE, line.number(), 1, line.fault());
        }
        ReadContext reading = new ReadContext(answer::tell, maps);
        Request request = new Request(Node.line(SOURCE, line.number(), line.text()), reading);
        String name = request.planner(usualPlanner);
        PlanOptions options = request.options(usualOptions);
        if (request.isFlight()) {
            return answer.of(fly(name, request.flight(), options));
        }
        Problem problem = request.problem();
        reading.notes().forEach(answer::tell);
        return answer.of(Notes.added(
                plan(
                        planner(name),
                        problem,
                        request.withPrevious(options, problem.robot().drive())),
                reading.adjustments()));
    }

    private Planner planner(String name) {
        return UsageException.check(() -> planners.computeIfAbsent(name, context.planners()));
    }

    private Plan plan(Planner planner, Problem given, PlanOptions options) {
        Names.requireWarmStart(options.warmStart());
        World read = given.world();
        World world = worlds.get(List.of(read.bounds(), read.confine(), read.map(), read.obstacles()), () -> read);
        Problem problem = new Problem(
                world,
                given.robot(),
                given.start(),
                given.goal(),
                given.tolerance(),
                given.objective(),
                given.program());
        try {
            return reserve.plan(problem, modest -> planner.plan(modest, options));
        } catch (IllegalArgumentException refusal) {
            Names.blameUser(refusal, options);
            throw refusal;
        }
    }

    private FlightPlan fly(String planner, FlightProblem problem, PlanOptions options) {
        String known = UsageException.check(() -> {
            FlightMethods.requireKnown(planner, options);
            return planner;
        });
        return reserve.fly(problem, modest -> FlightMethods.plan(known, () -> query(modest), options, better -> {}));
    }

    private FlightQuery query(FlightProblem problem) {
        List<Solid> obstacles = problem.airspace().obstacles();
        Indexed index = airspaces.get(
                obstacles,
                () -> new Indexed(new BoundingVolumeHierarchy(obstacles), MapCache.cells(problem.airspace())));
        return new FlightQuery(problem, index.solids, Vector3.ZERO, Vector3.ZERO);
    }
}
