package dev.wend.formulation.internal.planning;

/** A mode for each step, with the least cost of turning through them. The array is never changed. */
public final class ModeSequence {
    private final int[] modes;
    private final double turning;

    ModeSequence(int[] modes, double turning) {
        this.modes = modes;
        this.turning = turning;
    }

    public int[] modes() {
        return modes;
    }

    public double turning() {
        return turning;
    }
}
