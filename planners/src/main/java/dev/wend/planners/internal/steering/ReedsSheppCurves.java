package dev.wend.planners.internal.steering;

import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Arctangent;
import dev.wend.model.internal.math.Numbers;

/**
 * The curves of Dubins (1957) and of Reeds and Shepp (1990) for one pair of turning circles. For one thread at a time.
 *
 * <p>A word is a first arc, a middle with one unknown, and a last arc. The middle must span the distance between the
 * centres of the first and the last circle, which fixes the unknown; the outer arcs then follow, up to whole turns.
 * Each arc is driven the quicker way round its circle, so one construction gives all of a word's gear sequences.
 * Unequal radii need no formulas of their own: the point half-way between the two centres turns on their mean.
 */
final class ReedsSheppCurves {
    private static final double QUARTER = Math.PI / 2;
    /** Smaller angles, and shares of the problem's size, are rounding. */
    private static final double TINY = 1e-10;

    /** Takes a word's arcs, in arrays that are then reused. */
    interface Sink {
        /** Also takes their cost at steady speeds. */
        void accept(double[] distances, double[] angles, int count, double steady);
    }

    private final CostEstimate estimate;
    private final ArcLimits limits;
    private final double left;
    private final double right;
    private final double radius;
    private final Sink sink;
    private final double[] distances = new double[5];
    private final double[] angles = new double[5];
    private int count;
    private double steady;
    private double heading;
    private double wanted;
    private double bearing;

    /** Takes the radii of the circles to each side: 0 to turn on the spot, infinite where there is none. */
    ReedsSheppCurves(CostEstimate estimate, double left, double right, Sink sink) {
        this.estimate = estimate;
        limits = estimate.limits();
        this.left = Double.isFinite(left) ? left : right;
        this.right = Double.isFinite(right) ? right : left;
        this.sink = sink;
        radius = (this.left + this.right) / 2;
    }

    /** Gives the sink every word from the origin, heading along +x, to a pose. */
    void toPose(double x, double y, double turn) {
        wanted = turn;
        double sin = Math.sin(turn);
        double cos = Math.cos(turn);
        for (int first = 1; first >= (radius > 0 ? -1 : 1); first -= 2) {
            for (int last = 1; last >= (radius > 0 ? -1 : 1); last -= 2) {
                double dx = x - signed(last) * sin;
                double dy = y + signed(last) * cos - signed(first);
                double span = Numbers.norm(dx, dy);
                bearing = span < TINY * (1 + radius) ? 0 : Arctangent.of(dy, dx);
                if (first == last) {
                    sameSide(first, span);
                } else {
                    otherSide(first, span);
                }
                if (radius > 0 && limits.forward() > 0 && limits.backward() > 0) {
                    withCusps(first, last, span);
                }
            }
        }
    }

    /** Gives the sink every word of two pieces from the origin, heading along +x, to a point. */
    void toPoint(double x, double y) {
        for (int side = 1; side >= (radius > 0 ? -1 : 1); side -= 2) {
            double own = signed(side);
            double other = signed(-side);
            double span = Numbers.norm(x, y - own);
            bearing = Arctangent.of(y - own, x);
            double tangent = leg(span, own);
            double twist =
                    arccos((other * other + (other - own) * (other - own) - span * span) / (2 * other * (other - own)));
            double late = arccos(1 - y / own);
            for (int sign = 1; sign >= -1; sign -= 2) {
                if (tangent >= 0) {
                    begin(side, sign * tangent, -own).straight(sign * tangent).emit();
                }
                if (twist >= 0) {
                    begin(side, other * Math.sin(sign * twist), other * (1 - Math.cos(twist)) - own)
                            .arc(-side, sign * twist)
                            .emit();
                }
                if (late >= 0) {
                    clear().straight(x - own * Math.sin(sign * late))
                            .arc(side, sign * late)
                            .emit();
                }
            }
        }
    }

    /** CSC and CCC. */
    private void sameSide(int side, double span) {
        double middle = Math.PI - 2 * arccos(span / (4 * radius));
        for (int sign = 1; sign >= -1; sign -= 2) {
            begin(side, sign * span, 0).straight(sign * span).end(side);
            if (middle > TINY) {
                double half = sign * middle / 2;
                open(side, bearing - half - (side * sign > 0 ? Math.PI : 0))
                        .arc(-side, 2 * half)
                        .end(side);
            }
        }
    }

    /** CSC across the line of centres. */
    private void otherSide(int side, double span) {
        double tangent = leg(span, 2 * radius);
        for (int sign = 1; sign >= -1 && tangent >= 0; sign -= 2) {
            begin(side, sign * tangent, -2 * side * radius)
                    .straight(sign * tangent)
                    .end(-side);
        }
    }

    /** CCSC, CSCC, CCCC and CCSCC. */
    private void withCusps(int first, int last, double span) {
        double across = 2 * radius;
        double reach = first == last ? leg(span, across) : span;
        for (int gear = 1; gear >= -1; gear -= 2) {
            if (reach >= across) {
                begin(first, first == last ? gear * across : 0, -first * reach)
                        .arc(-first, -first * gear * QUARTER)
                        .straight(gear * (reach - across))
                        .end(last);
                begin(first, gear * reach, first == last ? -first * across : 0)
                        .straight(gear * (reach - across))
                        .arc(-last, -last * gear * QUARTER)
                        .end(last);
            }
            if (first != last) {
                fourArcs(first, gear, span);
            }
        }
    }

    private void fourArcs(int side, int sign, double span) {
        double across = 2 * radius;
        double ratio = span / across;
        double alike = sign * arccos((1 + ratio) / 2);
        if (!Double.isNaN(alike)) {
            open(side, bearing - alike + side * QUARTER)
                    .arc(-side, alike)
                    .arc(side, alike)
                    .end(-side);
        }
        double opposed = sign * arccos((5 - ratio * ratio) / 4);
        if (!Double.isNaN(opposed)) {
            begin(side, -side * Math.sin(opposed), side * (Math.cos(opposed) - 2))
                    .arc(-side, opposed)
                    .arc(side, -opposed)
                    .end(-side);
        }
        double reach = leg(span, across);
        if (reach >= 2 * across) {
            begin(side, sign * across, -side * reach)
                    .arc(-side, -side * sign * QUARTER)
                    .straight(sign * (reach - 2 * across))
                    .arc(side, side * sign * QUARTER)
                    .end(-side);
        }
    }

    /** Starts with the arc after which the last centre lies in the direction (x, y) from the first, in the body frame. */
    private ReedsSheppCurves begin(int side, double x, double y) {
        return open(side, bearing - Arctangent.of(y, x));
    }

    private ReedsSheppCurves open(int side, double angle) {
        return clear().arc(side, angle);
    }

    private ReedsSheppCurves clear() {
        count = 0;
        heading = 0;
        steady = 0;
        return this;
    }

    private ReedsSheppCurves arc(int side, double turn) {
        double angle = Angles.wrap(turn);
        if (Math.abs(angle) < TINY) {
            return this;
        }
        double around = angle - Math.copySign(Angles.FULL_TURN, angle);
        double own = signed(side);
        double direct = limits.seconds(angle * own, angle);
        double indirect = direct * limits.topSpeed() < Math.abs(around * own)
                ? Double.POSITIVE_INFINITY
                : limits.seconds(around * own, around);
        heading += angle;
        angle = direct <= indirect ? angle : around;
        return add(angle * own + 0.0, angle, direct <= indirect ? direct : indirect);
    }

    private ReedsSheppCurves straight(double distance) {
        return Math.abs(distance) < TINY * (1 + radius) ? this : add(distance, 0, limits.seconds(distance, 0));
    }

    private ReedsSheppCurves add(double distance, double angle, double seconds) {
        steady += Double.isFinite(seconds) ? estimate.steady(distance, angle, seconds) : seconds;
        distances[count] = distance;
        angles[count++] = angle;
        return this;
    }

    private void end(int side) {
        arc(side, wanted - heading).emit();
    }

    private void emit() {
        if (Double.isFinite(steady)) {
            sink.accept(distances, angles, count, steady);
        }
    }

    private double signed(int side) {
        return side > 0 ? left : -right;
    }

    /** Returns the other leg of a right triangle, or NaN. */
    private static double leg(double hypotenuse, double leg) {
        double square = hypotenuse * hypotenuse - leg * leg;
        return Math.abs(square) < 1e-13 * leg * leg ? 0 : Math.sqrt(square);
    }

    /** Returns NaN beyond ±1, unless by rounding. */
    private static double arccos(double cos) {
        return Arctangent.ofCosine(Math.abs(Math.abs(cos) - 1) < 1e-13 ? Math.signum(cos) : cos);
    }
}
