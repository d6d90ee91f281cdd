package dev.wend.planners.internal.sampling.primitives;

import dev.wend.planners.internal.sampling.primitives.Primitive.StraightMotion;
import dev.wend.planners.internal.sampling.space.Vectors;
import java.util.ArrayList;
import java.util.List;

/** Primitives driven one after another, ending at rest. Immutable. */
public final class PrimitiveSequence {
    private final double[] start;
    private final List<Primitive> primitives;
    private final List<PlacedCorner> corners;
    private final double[] end;
    /** How many primitives an earlier extension took as driven already. */
    private final int settled;

    /** A corner or a stop, which is reached after {@code after} primitives. */
    record PlacedCorner(Corner corner, int after) {}

    /** A sequence split in two: what is driven whatever comes, the speed after that, and the corners still ahead. */
    record Cut(List<Primitive> driven, double speed, List<Corner> ahead) {}

    PrimitiveSequence(
            double[] start, List<Primitive> primitives, List<PlacedCorner> corners, double[] end, int settled) {
        this.settled = settled;
        this.start = start;
        this.primitives = List.copyOf(primitives);
        this.corners = List.copyOf(corners);
        this.end = end;
    }

    public double[] start() {
        return start.clone();
    }

    public double[] end() {
        return end.clone();
    }

    public List<Primitive> primitives() {
        return primitives;
    }

    /** Returns the whole motion as pieces of constant jerk. */
    public List<ConstantJerkPiece> pieces() {
        List<ConstantJerkPiece> pieces = new ArrayList<>();
        primitives.forEach(primitive -> pieces.addAll(primitive.pieces()));
        return pieces;
    }

    /** Returns the duration in seconds. */
    public double duration() {
        return primitives.stream().mapToDouble(Primitive::duration).sum();
    }

    List<PlacedCorner> corners() {
        return corners;
    }

    /** Splits at the first moment from {@code now} on at which another primitive can begin. */
    Cut cut(double now) {
        List<Primitive> driven = new ArrayList<>();
        int whole = 0;
        double left = now;
        for (int i = 0; i < primitives.size() && (left > 0 || i < settled); i++) {
            Primitive primitive = primitives.get(i);
            Primitive part = i >= settled && primitive instanceof StraightMotion line && left < line.duration()
                    ? line.until(left)
                    : primitive;
            driven.add(part);
            whole += part.duration() == primitive.duration() ? 1 : 0;
            left -= primitive.duration();
        }
        List<Corner> ahead = new ArrayList<>();
        for (PlacedCorner place : corners) {
            if (place.after > whole || (place.after == driven.size() && place.corner.leg() > 0)) {
                ahead.add(place.corner);
            }
        }
        if (!driven.isEmpty()) {
            return new Cut(driven, driven.get(driven.size() - 1).endSpeed(), ahead);
        }
        return new Cut(
                driven, primitives.isEmpty() ? 0 : Vectors.norm(pieces().get(0).velocity(0)), ahead);
    }

    /** Returns this sequence, a stop, and one that begins where this one ends. */
    PrimitiveSequence then(PrimitiveSequence next, MotionLimits vehicle) {
        if (primitives.isEmpty() || next.primitives.isEmpty()) {
            return primitives.isEmpty() ? next : this;
        }
        List<Primitive> all = new ArrayList<>(primitives);
        all.addAll(next.primitives);
        List<PlacedCorner> places = new ArrayList<>(corners);
        double[] in = ((StraightMotion) primitives.get(primitives.size() - 1)).direction();
        double[] out = ((StraightMotion) next.primitives.get(0)).direction();
        places.add(new PlacedCorner(new Corner(end, in, out, 0, vehicle), primitives.size()));
        next.corners.forEach(place -> places.add(new PlacedCorner(place.corner, place.after + primitives.size())));
        return new PrimitiveSequence(start, all, places, next.end, settled);
    }
}
