package dev.wend.formulation;

import dev.wend.formulation.internal.files.ExportedProgram;
import dev.wend.formulation.internal.files.LpWriter;
import dev.wend.formulation.internal.files.MpsReader;
import dev.wend.formulation.internal.files.MpsWriter;
import dev.wend.formulation.internal.files.SolutionReader;
import dev.wend.formulation.internal.files.TextFile;
import java.nio.file.Path;
import java.util.Locale;

/**
 * Exchanges programs and solutions with other solvers. Every method throws {@link ProgramFileException} on a file that
 * it cannot use. Files may be compressed with gzip.
 */
public final class ProgramFiles {
    /**
     * What an MPS file holds.
     *
     * @param maximise whether the file maximises; the program then minimises the negated objective
     */
    public record Model(Program program, boolean maximise) {}

    private ProgramFiles() {}

    /**
     * Writes MPS or LP, by the name's ending ({@code .mps} or {@code .lp}, then optionally {@code .gz}), whole or not at
     * all. Names keep their letters, digits, underscores and dots, and are changed only as far as other readers need.
     */
    public static void write(Program program, Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        if (!name.matches("(?s).*\\.(mps|lp)(\\.gz)?")) {
            throw new ProgramFileException(file, 0, "the name does not tell the format; end it in .mps or .lp");
        }
        ExportedProgram export = new ExportedProgram(program);
        boolean lp = name.endsWith(".lp") || name.endsWith(".lp.gz");
        TextFile.write(file, lp ? LpWriter.text(export) : MpsWriter.text(export), name.endsWith(".gz"));
    }

    /** Reads fixed or free MPS with linear constraints and a linear or convex quadratic objective. */
    public static Model read(Path file) {
        MpsReader.Content content = MpsReader.read(file, TextFile.read(file));
        return new Model(content.program(), content.maximise());
    }

    /**
     * Reads a solution of Gurobi, CPLEX (XML), SCIP, HiGHS, CBC or {@code wend solve} into values by {@link
     * Variable#index()}. A variable that the file leaves out is 0. Check the values with {@link Program#violations}.
     */
    public static double[] readValues(Path file, Program program) {
        return SolutionReader.read(file, TextFile.read(file), program);
    }
}
