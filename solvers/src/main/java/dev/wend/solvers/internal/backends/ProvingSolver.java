package dev.wend.solvers.internal.backends;

import dev.wend.solvers.Solver;

/** A backend that says "infeasible" or "unbounded" only when it has proved or confirmed it, so nobody need do so again. */
public interface ProvingSolver extends Solver {}
