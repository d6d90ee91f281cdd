package dev.wend.planners.internal.flight;

import dev.wend.model.Deadline;
import dev.wend.planners.internal.sampling.graph.Endpoints;
import dev.wend.planners.internal.sampling.graph.Roadmap;
import dev.wend.planners.internal.sampling.graph.RoadmapQuery;
import dev.wend.planners.internal.sampling.graph.SamplingProblem;
import dev.wend.planners.internal.sampling.space.ConfigurationSpace;
import dev.wend.planners.internal.sampling.space.Sampler;
import java.util.List;
import java.util.SplittableRandom;

/** A lazy roadmap (Bohlin and Kavraki, 2000) for one query, which doubles until it holds a path. */
final class RoadmapSearch {
    static final double RANGE = 6; // of one extension, in radii: longer ones get further, but collide more often
    private static final int NEIGHBOURS = 14; // more connect sooner, but leave more edges to check
    private static final int FIRST_DRAWS = 256; // few, so that an open space is solved at once

    private final ConfigurationSpace space;
    private final Roadmap roadmap;
    private final RoadmapQuery query;
    private int draws;
    private int size;

    /** The robot is about {@code radius} metres large. */
    RoadmapSearch(ConfigurationSpace space, Endpoints ends, Sampler sampler, double radius, SplittableRandom random) {
        this.space = space;
        roadmap = new Roadmap(space.axes(), sampler, NEIGHBOURS, random.nextLong());
        query = new RoadmapQuery(roadmap, new SamplingProblem(space, ends, sampler, RANGE * radius, random));
    }

    /** Returns a path, or an empty list if {@code most} draws give none. A later call goes on with a larger roadmap. */
    List<double[]> next(int most, Deadline deadline) {
        while (draws <= most && !deadline.hasPassed()) {
            size = roadmap.grow(space, draws, deadline::hasPassed);
            List<double[]> path = query.search(size, deadline::hasPassed);
            int tried = draws;
            draws = Math.max(FIRST_DRAWS, 2 * draws);
            if (!path.isEmpty()) {
                return path;
            }
            query.wanderAfter(tried);
        }
        return List.of();
    }

    /** Returns the ends of the edges between the first nodes. */
    List<List<double[]>> edges(int nodes) {
        return roadmap.edges(Math.min(size, nodes));
    }
}
