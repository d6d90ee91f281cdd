package dev.wend.planners.internal.steering;

import dev.wend.model.Pose;
import dev.wend.model.internal.collision.Collisions;
import java.util.ArrayList;
import java.util.List;

/** A path without timing that obeys the exact kinematics: arcs driven one after another from a pose. */
public record Route(Pose start, List<Arc> arcs) {
    public Route {
        arcs = List.copyOf(arcs);
    }

    /** Returns the start and the pose after each arc, with headings unwrapped. */
    public List<Pose> poses() {
        List<Pose> poses = new ArrayList<>(List.of(start));
        for (Arc arc : arcs) {
            poses.add(arc.motion().apply(poses.get(poses.size() - 1)));
        }
        return poses;
    }

    public Pose end() {
        return poses().get(arcs.size());
    }

    /** Returns the same route without arcs of no extent, and with neighbours of one gear and curvature joined. */
    public Route merged() {
        List<Arc> joined = new ArrayList<>();
        for (Arc arc : arcs) {
            if (Math.abs(arc.distance()) + Math.abs(arc.angle()) < 1e-11) {
                continue;
            }
            int last = joined.size() - 1;
            if (last >= 0 && joined.get(last).isContinuedBy(arc)) {
                joined.set(last, joined.get(last).joined(arc));
            } else {
                joined.add(arc);
            }
        }
        return new Route(start, joined);
    }

    /** Returns whether the body provably stays further than {@code margin} from everything. */
    public boolean isClear(Collisions collisions, double margin) {
        Pose pose = start;
        for (Arc arc : arcs) {
            if (!collisions.isClear(pose, arc.motion(), margin)) {
                return false;
            }
            pose = arc.motion().apply(pose);
        }
        return true;
    }
}
