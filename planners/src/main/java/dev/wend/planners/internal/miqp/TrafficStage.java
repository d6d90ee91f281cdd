package dev.wend.planners.internal.miqp;

import dev.wend.model.Deadline;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.query.Query;
import dev.wend.planners.internal.hybridastar.HybridAStar;
import dev.wend.planners.internal.hybridastar.TrafficRoute;
import dev.wend.planners.internal.miqp.program.Marks;
import dev.wend.planners.internal.run.Parallel;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.planners.internal.tour.RightOfWay;
import dev.wend.planners.internal.tour.SolvedProgram;
import dev.wend.refinement.internal.Refiner;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Makes a trajectory that ignores the windows and the moving obstacles into one that keeps them. Three guesses are refined with a
 * clock, and the quickest result wins:
 *
 * <ul>
 *   <li>the same route, timed by the {@linkplain RightOfWay program}, which waits, slows or goes ahead;
 *   <li>the trajectory as it is, which refinement bends round whatever only grazes it;
 *   <li>a {@linkplain TrafficRoute new route} from a search in space and time, timed by the program, which steps aside or goes another
 *       way.
 * </ul>
 */
final class TrafficStage {
    /** A result within this share of the unhindered cost leaves nothing to search for. */
    private static final double NEGLIGIBLE = 2e-3;

    /** A draft this much dearer than the best may still finish ahead of it. */
    private static final double NEAR = 1.01;

    /** The shares of the remaining time for a program, a draft and a search. */
    private static final double PROGRAM_SHARE = 0.3;

    private static final double DRAFT_SHARE = 0.5;
    private static final double SEARCH_SHARE = 0.5;

    /** How slowly and how finely the search drives, in turn until a trajectory is found: with limits on rates, and without. */
    private record SearchSetting(double slowness, double fineness) {}

    private static final List<SearchSetting> INERTIAL =
            List.of(new SearchSetting(1.4, 1), new SearchSetting(2.5, 1), new SearchSetting(1.15, 2));
    private static final List<SearchSetting> KINEMATIC = List.of(new SearchSetting(1, 1), new SearchSetting(1, 2));

    private final PlanningRun run;
    private final Query query;
    private final List<Timed> drafts = new ArrayList<>();

    /** A trajectory or a guess, with the program that was solved for its route. */
    record Timed(Candidate candidate, Optional<SolvedProgram> program) {}

    TrafficStage(PlanningRun run) {
        this.run = run;
        query = run.query();
    }

    /** Offers the run what it finds, and returns the best. Its program is that of the first route if no other timed it. */
    Optional<Timed> solve(Candidate untimed, Consumer<SolvedProgram> programs) {
        run.stage("deciding who passes first");
        RightOfWay.Decision decision =
                new RightOfWay(query, untimed.trajectory()).decide(run, run.share(PROGRAM_SHARE));
        programs.accept(decision.program());
        if (run.offer(untimed.trajectory(), untimed.source())) {
            return Optional.of(new Timed(untimed, Optional.empty()));
        }
        List<Timed> guesses = new ArrayList<>();
        decision.guess().ifPresent(guess -> guesses.add(timed(guess, decision)));
        Timed unchanged = new Timed(untimed, Optional.empty());
        if (!query.traffic().isEmpty() && !guesses.isEmpty()) {
            guesses.add(unchanged);
        }
        draft(guesses);
        boolean inertial = Double.isFinite(query.robot().acceleration())
                || Double.isFinite(query.robot().drive().turnChange());
        boolean searches = query.traffic().isEmpty()
                ? drafts.isEmpty()
                : best().map(it -> it.candidate.cost() > (1 + NEGLIGIBLE) * untimed.cost())
                        .orElse(true);
        for (SearchSetting setting : inertial ? INERTIAL : KINEMATIC) {
            if (searches && !run.deadline().hasPassed()) {
                search(untimed, setting);
            }
            searches &= drafts.isEmpty();
        }
        if (drafts.isEmpty() && !guesses.contains(unchanged)) {
            draft(List.of(unchanged));
        }
        return finish();
    }

    /** Does the same on the given route alone, and lets every obstacle pass first. */
    Optional<Timed> alwaysYield(Candidate untimed) {
        new RightOfWay(query, untimed.trajectory())
                .alwaysYielding()
                .ifPresent(guess ->
                        draft(List.of(new Timed(Candidate.of(query, guess, untimed.source()), Optional.empty()))));
        return finish();
    }

    private Timed timed(Trajectory guess, RightOfWay.Decision decision) {
        return new Timed(Candidate.of(query, guess, Pipeline.NAME), Optional.of(decision.program()));
    }

    private void search(Candidate untimed, SearchSetting setting) {
        run.stage("searching for a way round what moves");
        TrafficRoute.find(query, untimed.trajectory(), setting.slowness, setting.fineness, run.share(SEARCH_SHARE))
                .ifPresent(route -> {
                    run.draw("route among the traffic", () -> List.of(Marks.line(route.timed())));
                    RightOfWay.Decision decision =
                            new RightOfWay(query, route.unhindered()).decide(run, run.share(PROGRAM_SHARE));
                    List<Timed> guesses = new ArrayList<>();
                    decision.guess().ifPresent(guess -> guesses.add(timed(guess, decision)));
                    if (!decision.guess().equals(Optional.of(route.timed()))) {
                        guesses.add(new Timed(
                                Candidate.of(query, route.timed(), HybridAStar.NAME),
                                decision.guess().map(any -> decision.program())));
                    }
                    draft(guesses);
                });
    }

    private void draft(List<Timed> guesses) {
        Deadline until = run.share(DRAFT_SHARE);
        guesses.forEach(guess -> keep(guess, guess.candidate.trajectory()));
        List<Optional<Trajectory>> made =
                Parallel.map(guesses, guess -> new Refiner(query).draft(guess.candidate.trajectory(), until));
        IntStream.range(0, made.size()).forEach(i -> made.get(i).ifPresent(draft -> keep(guesses.get(i), draft)));
    }

    private void keep(Timed origin, Trajectory trajectory) {
        if (run.offer(trajectory, origin.candidate.source())) {
            drafts.add(new Timed(Candidate.of(query, trajectory, origin.candidate.source()), origin.program));
        }
    }

    private Optional<Timed> best() {
        return drafts.stream().min(Comparator.comparingDouble(draft -> draft.candidate.cost()));
    }

    private Optional<Timed> finish() {
        double least = best().map(it -> it.candidate.cost()).orElse(0.0);
        List<Timed> chosen = drafts.stream()
                .filter(draft -> draft.candidate.cost() <= NEAR * Math.min(least, run.incumbentCost()))
                .sorted(Comparator.comparingDouble(draft -> draft.candidate.cost()))
                .limit(2)
                .toList();
        Deadline until = run.leavingTimeToVerify(run.share(1 - PROGRAM_SHARE));
        List<Optional<Trajectory>> made = Parallel.map(
                chosen, draft -> new Refiner(query).finish(draft.candidate.trajectory(), until, better -> {}));
        IntStream.range(0, made.size()).forEach(i -> made.get(i).ifPresent(last -> keep(chosen.get(i), last)));
        return best();
    }
}
