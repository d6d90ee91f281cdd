package dev.wend.planners.internal.hybridastar;

import dev.wend.model.Pose;
import dev.wend.planners.internal.hybridastar.DiscGrid.DiscCell;
import dev.wend.planners.internal.steering.Arc;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A continuous state in a search tree, and the move that leads to it. */
final class SearchNode {
    /** What is known of the move. */
    enum MoveState {
        UNTESTED,
        BLOCKED,
        CLEAR,
        /** Clear, and to be expanded whatever else its cell holds. */
        PRIVILEGED
    }

    final @Nullable SearchNode parent;
    /** The index of the root among the tree's own. */
    final int root;
    /** As the tree grows, which in a tree from the goal is the robot's move undone. */
    final Arc move;

    final double x;
    final double y;
    final double heading;
    final double hitch;
    final double cos;
    final double sin;

    MoveState state = MoveState.UNTESTED;
    double cost;
    /** The signed distance that the robot has driven in its present gear. */
    double segment;

    double control;
    /** The holonomic heuristic's path length, and the cell where that path begins. */
    double metres;

    @Nullable
    DiscCell via;
    /** The nonholonomic heuristic if it has been evaluated, or else a lower bound of it. */
    double nonholonomic;

    boolean evaluated;
    double toGo;
    /** Whether the body may touch something within a move of here. */
    boolean tight = true;

    SearchNode(int root, Pose pose) {
        this.root = root;
        parent = null;
        move = new Arc(0, 0);
        x = pose.x();
        y = pose.y();
        heading = pose.heading();
        hitch = pose.hitch();
        cos = Math.cos(heading);
        sin = Math.sin(heading);
    }

    SearchNode(SearchNode parent, MotionPrimitive move) {
        this.parent = parent;
        this.move = move.arc();
        root = parent.root;
        x = parent.x + parent.cos * move.ahead() - parent.sin * move.aside();
        y = parent.y + parent.sin * move.ahead() + parent.cos * move.aside();
        heading = parent.heading + move.arc().angle();
        hitch = move.arc().hitchAfter(parent.hitch);
        cos = parent.cos * move.cos() - parent.sin * move.sin();
        sin = parent.sin * move.cos() + parent.cos * move.sin();
    }

    Pose pose() {
        return new Pose(x, y, heading, hitch);
    }

    /** Returns a new list of the moves from the root to here. */
    List<Arc> moves() {
        List<Arc> moves = new ArrayList<>();
        for (SearchNode node = this; node.parent != null; node = node.parent) {
            moves.add(node.move);
        }
        Collections.reverse(moves);
        return moves;
    }
}
