package dev.wend.refinement.internal;

import dev.wend.model.Pose;
import dev.wend.model.internal.collision.SignedDistance;
import dev.wend.model.internal.collision.SpeedZones;
import dev.wend.model.internal.math.Vector2;
import dev.wend.model.internal.robot.Motion;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps the zones' speed limits. For each piece of a zone, a stage is either slow enough or keeps its origin outside. It is held
 * to whichever it breaks less, and to staying outside if it does. The stages' lengths are free, so the place where one hands
 * over to the next moves to the zone's edge.
 */
record ZoneConstraint(SpeedZones zones, StageModel robot, double margin) implements PathConstraint {
    /** A stage's path is taken as so many chords. */
    private static final int CHORDS = 4;

    /** What is kept of a limit against the solver's error: this share, and this many metres of each stage. */
    private static final double RESERVE = 2e-5;

    private static final double RESERVED_METRES = 3e-7;

    @Override
    public void evaluate(Iterate iterate, int k) {
        for (SpeedZones.Piece piece : near(iterate, k, 0)) {
            double intrusion = intrusion(contacts(iterate, k, piece));
            double speeding = speeding(iterate, k, piece);
            boolean outside = intrusion < speeding;
            iterate.violate(k, outside ? intrusion : speeding, outside ? margin / 2 : 0);
        }
    }

    @Override
    public void linearise(Iterate iterate, int k, ConvexModel model) {
        double slowest = Double.POSITIVE_INFINITY;
        for (SpeedZones.Piece piece : near(iterate, k, iterate.range)) {
            List<Contact> contacts = contacts(iterate, k, piece);
            if (intrusion(contacts) > Math.max(speeding(iterate, k, piece), margin / 4)) {
                slowest = Math.min(slowest, piece.speed());
                continue;
            }
            for (Contact contact : contacts) {
                if (contact.gap() < iterate.range) {
                    double[] row =
                            model.poseRow(iterate, k, contact.fraction(), contact.normalX(), contact.normalY(), 0);
                    model.addConstraint(k, k, row, -1, contact.gap() - margin);
                }
            }
        }
        double[] z = iterate.stages[k];
        for (int fraction = 0; fraction < (robot.speed < 0 ? 1 : 2) && Double.isFinite(slowest); fraction++) {
            Vector2 pace = robot.pace(z, fraction);
            for (StageModel.Facet facet : robot.facets(pace.x(), pace.y())) {
                double[] row = model.emptyRow();
                row[robot.duration] = -facet.share() * slowest * (1 - RESERVE);
                robot.addPaceGradient(z, fraction, facet.along(), facet.across(), row);
                double used = facet.along() * pace.x() + facet.across() * pace.y();
                model.addConstraint(k, k, row, 1, facet.share() * allowed(slowest, z) - used);
            }
        }
    }

    private List<SpeedZones.Piece> near(Iterate iterate, int k, double range) {
        List<SpeedZones.Piece> pieces = zones.along(
                robot.pose(iterate.stages[k]), iterate.ends[k], range + margin + iterate.motions[k].bend(0) / 8);
        pieces.removeIf(piece -> piece.speed() >= robot.topSpeed);
        return pieces;
    }

    /** Returns the metres by which a stage at its highest speed would go further than the limit lets it. */
    private double speeding(Iterate iterate, int k, SpeedZones.Piece piece) {
        return iterate.motions[k].fastestPace() - allowed(piece.speed(), iterate.stages[k]);
    }

    private double allowed(double speed, double[] z) {
        return speed * (1 - RESERVE) * z[robot.duration] - RESERVED_METRES;
    }

    private double intrusion(List<Contact> contacts) {
        return margin - contacts.stream().mapToDouble(Contact::gap).min().orElseThrow();
    }

    /** Returns the nearest point of each chord, with the gap less what the path may sag from the chord there. */
    private List<Contact> contacts(Iterate iterate, int k, SpeedZones.Piece piece) {
        Motion motion = iterate.motions[k];
        double sag = (robot.model.isHolonomic() ? motion.bend(0) : robot.model.swerve(motion)) / (8 * CHORDS * CHORDS);
        SignedDistance separation = new SignedDistance();
        List<Contact> contacts = new ArrayList<>();
        Pose from = robot.pose(iterate.stages[k]);
        for (int chord = 0; chord < CHORDS; chord++) {
            Pose to = motion.advance(from, (double) chord / CHORDS, (chord + 1.0) / CHORDS);
            double gap = separation.ofSegment(from.x(), from.y(), to.x(), to.y(), piece.shape());
            double along = separation.along;
            contacts.add(new Contact(
                    (chord + along) / CHORDS,
                    gap - 4 * along * (1 - along) * sag,
                    separation.normalX,
                    separation.normalY,
                    0,
                    false));
            from = to;
        }
        return contacts;
    }
}
