package dev.wend.planners.internal.lidar;

import dev.wend.model.Point;
import dev.wend.planners.internal.classical.DiscQuery;
import dev.wend.planners.internal.classical.InflatedGrid;
import dev.wend.planners.internal.classical.Polylines;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Scans the world, with a range that suits each place, and finds the gateways in a scan (Wang, 2020). */
final class GatewayDetector {
    /** In degrees: an opening that looks wider is divided by imaginary posts, so that open space has gateways too. */
    private static final int WIDEST = 50;

    /** The range, in median beam lengths; in a corridor that is 1.8 times its width. */
    private static final double RANGE = 2.5;

    private static final double[] SHARES = {0.5, 0.35, 0.65, 0.2, 0.8}; // across an opening, the middle first
    private static final double RANGE_GROWTH = 1.5; // at least, so that a place needs few scans

    private final DiscQuery disc;
    private final InflatedGrid grid;
    private final double grouping;
    private final double shortest;
    private final double longest;

    GatewayDetector(DiscQuery disc) {
        this.disc = disc;
        double radius = disc.radius();
        double cell = InflatedGrid.cellSize(disc.query(), radius / 4);
        cell *= Math.max(1, Math.floor(radius / 4 / cell));
        // Just short of half a cell: a map keeps its own cells, and a thin wall leaves no holes.
        grid = new InflatedGrid(disc.query().scene(), cell, 0.499 * cell, disc.inset(0));
        grouping = 2 * radius + cell;
        shortest = 3 * grouping;
        longest = SimulatedScan.BeamTable.REACH * cell;
    }

    /** Scans further while most beams hit nothing and the goal is out of range, and less far among clutter. */
    SimulatedScan look(Point from, double heading, double firstRange) {
        double range = Math.max(shortest, firstRange);
        SimulatedScan scan = SimulatedScan.of(grid, from, heading, range);
        double suited = RANGE * scan.medianDistance();
        while (range < Math.min(longest, suited) && !scan.sees(disc.to())) {
            range = Math.max(RANGE_GROWTH * range, suited);
            scan = SimulatedScan.of(grid, from, heading, range);
            suited = RANGE * scan.medianDistance();
        }
        return showsGoal(scan) ? scan : scan.within(Math.max(shortest, suited));
    }

    /** Returns whether the goal is in sight, and not just through a slit within one group. */
    boolean showsGoal(SimulatedScan scan) {
        if (!scan.sees(disc.to())) {
            return false;
        }
        int beam = scan.beamTowards(disc.to());
        int[] labels = ScanClustering.of(scan.within(Polylines.distance(scan.origin, disc.to())), grouping);
        return IntStream.range(beam, SimulatedScan.BEAMS)
                .noneMatch(left -> labels[left] != ScanClustering.NONE && labels[left] < beam);
    }

    /** Scans with a fixed range. */
    SimulatedScan scanWithin(Point from, double heading, double range) {
        return SimulatedScan.of(grid, from, heading, range);
    }

    /** Returns the passable openings between consecutive groups, and between them and the two outermost beams. */
    List<Gateway> gateways(SimulatedScan scan) {
        int[] labels = ScanClustering.withoutSideways(scan, ScanClustering.of(scan, grouping));
        List<Gateway> gateways = new ArrayList<>();
        int right = 0;
        for (int left = 1; left < SimulatedScan.BEAMS; left++) {
            if (labels[left] == ScanClustering.NONE && left < SimulatedScan.BEAMS - 1) {
                continue;
            }
            if (labels[left] != labels[right] || labels[left] == ScanClustering.NONE) {
                int span = left - right;
                int parts = (span - 1) / WIDEST + 1;
                for (int i = 0; i < parts; i++) {
                    opening(scan, right + span * i / parts, right + span * (i + 1) / parts)
                            .ifPresent(gateways::add);
                }
            }
            right = left;
        }
        return gateways;
    }

    /** Moves the posts inwards to whatever narrows the opening: a wall that a scan saw edge on, or did not see. */
    Gateway tightened(Gateway gateway) {
        Point middle = gateway.middle();
        return new Gateway(post(middle, gateway.left()), middle, post(middle, gateway.right()));
    }

    private Point post(Point middle, Point seen) {
        double radius = disc.radius();
        double bearing = Polylines.bearing(middle, seen);
        for (double out = 0; out < Polylines.distance(middle, seen) - grouping; out += radius / 2) {
            Point at = Polylines.ahead(middle, bearing, out);
            double gap = disc.gap(at.x(), at.y(), radius);
            if (gap < radius) {
                return Polylines.ahead(at, bearing, radius);
            }
        }
        return seen;
    }

    private Optional<Gateway> opening(SimulatedScan scan, int rightBeam, int leftBeam) {
        Point left = scan.point(leftBeam);
        Point right = scan.point(rightBeam);
        if (Polylines.distance(left, right) < 2 * disc.radius() || isUnreachable(scan, rightBeam, leftBeam)) {
            return Optional.empty();
        }
        for (double share : SHARES) {
            Point middle = Polylines.along(left, right, share);
            if (disc.gap(middle.x(), middle.y(), disc.radius()) >= disc.radius()) {
                return Optional.of(new Gateway(left, middle, right));
            }
        }
        return Optional.empty();
    }

    /** A passage flat along the scanner's side is reached round its nearer post, so it needs room before that. */
    private boolean isUnreachable(SimulatedScan scan, int rightBeam, int leftBeam) {
        if (Math.max(ahead(scan, leftBeam), ahead(scan, rightBeam)) >= grouping) {
            return false;
        }
        Point post = scan.point(scan.distance(leftBeam) < scan.distance(rightBeam) ? leftBeam : rightBeam);
        Point before = Polylines.ahead(post, scan.heading(), grouping);
        return disc.gap(before.x(), before.y(), disc.radius() / 2) < disc.radius() / 2;
    }

    private static double ahead(SimulatedScan scan, int beam) {
        return scan.distance(beam) * Math.sin(Math.toRadians(beam));
    }
}
