package dev.wend.cli;

import dev.wend.formats.internal.Wording;
import dev.wend.model.PlanOptions;
import dev.wend.model.Problem;
import dev.wend.planners.NoProgramException;
import dev.wend.planners.PlanningProgram;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The options that decide which program a problem gives, shared by {@code plan} and {@code export}. */
final class ProgramArguments {
    @Option(
            names = "--warm-start",
            paramLabel = "NAME|none",
            description = "The planner that seeds the program (default: auto).")
    private String warmStart = PlanOptions.defaults().warmStart();

    @Option(
            names = "--formulation",
            paramLabel = "tight|big-m",
            description = "How the program is written (default: tight).")
    private PlanOptions.Formulation formulation = PlanOptions.defaults().formulation();

    String warmStart() {
        return Wording.fold(warmStart);
    }

    PlanOptions.Formulation formulation() {
        return formulation;
    }

    /** Makes a problem's program, or says why there is none. */
    Optional<PlanningProgram> make(Context context, Problem problem, PlanOptions options) {
        try {
            return Optional.of(UsageException.check(() -> PlanningProgram.of(
                    problem, options.withWarmStart(warmStart()).withFormulation(formulation))));
        } catch (NoProgramException none) {
            context.say("no program: " + none.getMessage());
            return Optional.empty();
        }
    }
}
