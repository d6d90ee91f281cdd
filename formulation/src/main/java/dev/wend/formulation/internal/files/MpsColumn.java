package dev.wend.formulation.internal.files;

import dev.wend.formulation.Linear;
import dev.wend.formulation.Program;
import dev.wend.formulation.Variable;
import java.util.Set;
import java.util.function.Predicate;

/** A column of an MPS file, and what its bound lines mean. */
final class MpsColumn {
    final int index;
    final String name;
    private boolean integer;
    private boolean bounded;
    private boolean lowerGiven;
    private boolean semicontinuous;
    private double lower;
    private double upper = Double.POSITIVE_INFINITY;
    private SourceLine place;

    MpsColumn(SourceLine place, int index, String name, boolean integer) {
        this.place = place;
        this.index = index;
        this.name = name;
        this.integer = integer;
    }

    void bound(SourceLine place, String type, double value) {
        this.place = place;
        bounded = true;
        integer |= Set.of("BV", "LI", "UI", "SI").contains(type);
        semicontinuous |= type.equals("SC") || type.equals("SI");
        switch (type) {
            case "LO", "LI" -> setLower(value);
            case "UP", "UI", "SC", "SI" -> {
                upper = value;
                lower = value < 0 && !lowerGiven ? Double.NEGATIVE_INFINITY : lower;
            }
            case "FX" -> {
                setLower(value);
                upper = value;
            }
            case "FR" -> {
                setLower(Double.NEGATIVE_INFINITY);
                upper = Double.POSITIVE_INFINITY;
            }
            case "MI" -> setLower(Double.NEGATIVE_INFINITY);
            case "PL" -> upper = Double.POSITIVE_INFINITY;
            case "BV" -> {
                setLower(0);
                upper = 1;
            }
            default ->
                throw place.fault("there is no bound type " + SourceLine.quote(type)
                        + "; use LO, UP, FX, FR, MI, PL, BV, LI, UI, SC or SI");
        }
        if (lower == Double.POSITIVE_INFINITY || upper == Double.NEGATIVE_INFINITY) {
            throw place.fault("no number meets this infinite bound on " + name + "; check its sign");
        }
    }

    /** Adds the variable. An integer without any bound line is binary, as Gurobi, CPLEX and SCIP have it. */
    Variable addTo(Program.Builder builder) {
        double low = semicontinuous ? Math.min(0, lower) : lower;
        double high = semicontinuous ? Math.max(0, upper) : upper;
        return integer ? builder.integer(name, low, bounded ? high : 1) : builder.continuous(name, low, high);
    }

    /** Gives a semi-continuous column a binary, which switches between 0 and its range. */
    void addSwitch(Program.Builder builder, Variable variable, Predicate<String> taken) {
        if (!semicontinuous || (lower <= 0 && upper >= 0)) {
            return;
        }
        if (Double.isInfinite(upper - lower)) {
            throw place.fault("the semi-continuous column " + name + " has no end to its range; give it finite bounds");
        }
        String label = name + ".on";
        while (taken.test(label)) {
            label += "_";
        }
        Variable on = builder.binary(label);
        builder.atLeast(name + ".min", Linear.of(variable).plus(-lower, on), 0);
        builder.atMost(name + ".max", Linear.of(variable).plus(-upper, on), 0);
    }

    private void setLower(double value) {
        lower = value;
        lowerGiven = true;
    }
}
