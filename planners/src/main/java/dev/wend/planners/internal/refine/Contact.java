package dev.wend.planners.internal.refine;

/**
 * A place where the body comes near something during a stage.
 *
 * @param fraction of the stage, above 0 and at most 1
 * @param gap in metres; negative in an overlap
 * @param normalX with {@code normalY}, the world direction in which moving the body widens the gap
 * @param lever how much a radian of turning widens the gap
 */
record Contact(double fraction, double gap, double normalX, double normalY, double lever) {
    /** Returns whether the other contact says nearly the same. */
    boolean resembles(Contact other, double reach) {
        return Math.abs(fraction - other.fraction) < 0.02
                && normalX * other.normalX + normalY * other.normalY > 0.9999
                && Math.abs(lever - other.lever) < 0.01 * reach;
    }
}
