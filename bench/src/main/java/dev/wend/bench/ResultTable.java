package dev.wend.bench;

import dev.wend.formats.internal.Words;
import dev.wend.model.ProgramReport;
import dev.wend.model.internal.Digest;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Spells results as CSV, a row for each run. What is not known is an empty cell. */
final class ResultTable {
    private static final double NEAR_GAP = 0.01;

    private record Column(String name, Function<Result, Optional<?>> value) {}

    private static final List<Column> COLUMNS = List.of(
            always("problem", Result::name),
            always("planner", result -> result.setup().planner()),
            always("solver", result -> result.setup().solver()),
            always("warm_start", result -> result.setup().warmStart()),
            always("formulation", result -> result.setup().formulationName()),
            always("run", Result::run),
            always("seed", Result::seed),
            always("status", result -> result.outcome().status()),
            new Column("valid", Result::valid),
            ofSolved("source", Digest.Found::source),
            ofSolved("first_seconds", Digest.Found::firstSeconds),
            new Column(
                    "total_seconds",
                    result -> result.plan().map(plan -> plan.report().seconds())),
            ofSolved("duration", Digest.Found::duration),
            ofSolved("length", Digest.Found::length),
            ofProgram("miqp_solver", ProgramReport::solver),
            ofProgram("miqp_status", program -> Words.of(program.status())),
            ofProgram("objective", ProgramReport::objective),
            ofProgram("bound", ProgramReport::bound),
            ofProgram("gap", ProgramReport::gap),
            ofProgram("incumbent_seconds", program -> secondsUntil(program, step -> true)),
            ofProgram("gap_1_percent_seconds", program -> secondsUntil(program, ResultTable::isNear)),
            ofProgram("program_seconds", ResultTable::secondsSolving),
            always("reason", result -> result.outcome().reason()),
            always("file", Result::file));

    private ResultTable() {}

    static String header() {
        return COLUMNS.stream().map(Column::name).collect(Collectors.joining(",", "", "\n"));
    }

    static String row(Result result) {
        return COLUMNS.stream()
                .map(column -> column.value.apply(result).map(ResultTable::cell).orElse(""))
                .collect(Collectors.joining(",", "", "\n"));
    }

    private static boolean isNear(ProgramReport.Progress step) {
        return step.objective() - step.bound() <= NEAR_GAP * Math.max(Math.abs(step.objective()), 1e-9);
    }

    private static double secondsSolving(ProgramReport program) {
        List<ProgramReport.Progress> progress = program.progress();
        return progress.isEmpty()
                ? Double.NaN
                : progress.get(progress.size() - 1).seconds() - progress.get(0).seconds();
    }

    /** Returns when there first was an incumbent that met the condition, or infinity. */
    private static double secondsUntil(ProgramReport program, Predicate<ProgramReport.Progress> condition) {
        return program.progress().stream()
                .filter(step -> Double.isFinite(step.objective()) && condition.test(step))
                .mapToDouble(ProgramReport.Progress::seconds)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Text that a spreadsheet would run as a formula gets an apostrophe before it. */
    private static String cell(Object value) {
        if (value instanceof Number number) {
            return Double.isFinite(number.doubleValue()) ? number.toString() : "";
        }
        String text = value.toString().replaceFirst("^(?=[=+\\-@\\t\\r])", "'");
        return text.matches("[^\",;\\r\\n]*") ? text : '"' + text.replace("\"", "\"\"") + '"';
    }

    private static Column always(String name, Function<Result, Object> value) {
        return new Column(name, value.andThen(Optional::of));
    }

    private static Column ofSolved(String name, Function<Digest.Found, Object> value) {
        return new Column(name, result -> result.solved().map(value));
    }

    private static Column ofProgram(String name, Function<ProgramReport, Object> value) {
        return new Column(name, result -> result.program().map(value));
    }
}
