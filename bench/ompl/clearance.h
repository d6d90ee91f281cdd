// The peer's collision checker: a distance field in the open, and the true shapes near an obstacle.
#pragma once

#include "task.h"

inline double distance(Point point, const Convex &piece) {
    const std::size_t size = piece.vertices.size();
    double height = size == 1 ? 1 : -INFINITY;
    double square = INFINITY;
    for (std::size_t i = 0; i < size; i++) {
        const Point a = piece.vertices[i];
        const Point b = piece.vertices[i + 1 == size ? 0 : i + 1];
        const Point edge{b.x - a.x, b.y - a.y};
        Point off{point.x - a.x, point.y - a.y};
        if (size > 1) {
            height = std::max(height, off.x * piece.normals[i].x + off.y * piece.normals[i].y);
            const double along =
                std::clamp((off.x * edge.x + off.y * edge.y) / (edge.x * edge.x + edge.y * edge.y), 0.0, 1.0);
            off = {off.x - along * edge.x, off.y - along * edge.y};
        }
        square = std::min(square, off.x * off.x + off.y * off.y);
    }
    return (height > 0 ? std::sqrt(square) : height) - piece.radius;
}

// Returns how far the other's vertices lie beyond the owner's best face.
inline double beyondFaces(const Convex &owner, const Convex &other) {
    double best = -INFINITY;
    for (std::size_t i = 0; i < owner.normals.size(); i++) {
        double least = INFINITY;
        for (const Point vertex : other.vertices) {
            least = std::min(least, (vertex.x - owner.vertices[i].x) * owner.normals[i].x +
                                        (vertex.y - owner.vertices[i].y) * owner.normals[i].y);
        }
        best = std::max(best, least);
    }
    return best;
}

// Returns a lower bound of the distance, which is positive unless the two overlap.
inline double distance(const Convex &a, const Convex &b) {
    if (a.vertices.size() == 1 || b.vertices.size() == 1) {
        return a.vertices.size() == 1 ? distance(a.vertices[0], b) - a.radius : distance(b.vertices[0], a) - b.radius;
    }
    return std::max(beyondFaces(a, b), beyondFaces(b, a)) - a.radius - b.radius;
}

// Lower bounds of the body's distance from everything. Safe to share between threads.
class Clearance {
  public:
    explicit Clearance(const Task &task) : task_(task) {
        Point low{INFINITY, INFINITY};
        Point high{-INFINITY, -INFINITY};
        for (const Convex &piece : task.body) {
            low = {std::min(low.x, piece.low.x), std::min(low.y, piece.low.y)};
            high = {std::max(high.x, piece.high.x), std::max(high.y, piece.high.y)};
            for (const Point vertex : piece.vertices) {
                lever_ = std::max(lever_, std::hypot(vertex.x, vertex.y));
            }
        }
        centre_ = {(low.x + high.x) / 2, (low.y + high.y) / 2};
        outer_ = std::hypot(high.x - low.x, high.y - low.y) / 2;
        for (const Convex &piece : task.body) {
            inner_ = std::max(inner_, -distance(centre_, piece));
        }
        near_ = outer_ / 4;
        const double rim = lever_ + outer_;
        corner_ = {task.low.x - rim, task.low.y - rim};
        const Point size{task.high.x + rim - corner_.x, task.high.y + rim - corner_.y};
        cell_ = std::max(outer_ / 12, std::sqrt(size.x * size.y / MOST_CELLS));
        columns_ = static_cast<int>(size.x / cell_) + 1;
        rows_ = static_cast<int>(size.y / cell_) + 1;
        field_.assign(index(0, rows_), static_cast<float>(FAR * outer_));
        buckets_.resize(bucket(columns_, rows_ + BUCKET));
        for (const Convex &obstacle : task.obstacles) {
            add(obstacle);
        }
    }

    // Returns how far a radian of turning moves the body.
    double lever() const {
        return lever_;
    }

    double at(Pose pose) const {
        const double cos = std::cos(pose.heading);
        const double sin = std::sin(pose.heading);
        const auto placed = [&](Point p) {
            return Point{pose.x + cos * p.x - sin * p.y, pose.y + sin * p.x + cos * p.y};
        };
        const Point centre = placed(centre_);
        const int column = this->column(centre.x);
        const int row = this->row(centre.y);
        const double room = field_[index(column, row)];
        if (room + cell_ < inner_) {
            return -1;
        }
        double gap = room - cell_ - outer_;
        double inside = INFINITY;
        for (const Border &border : task_.borders) {
            const Point point = task_.confinesFootprint ? centre : Point{pose.x, pose.y};
            inside = std::min(inside, height(border, point) - (task_.confinesFootprint ? outer_ : 0));
        }
        if (gap > near_ && inside > near_) {
            return std::min(gap, inside);
        }
        gap = task_.confinesFootprint ? near_ : std::min(near_, inside);
        thread_local Convex moved;
        for (const Convex &piece : task_.body) {
            moved = piece;
            std::transform(piece.vertices.begin(), piece.vertices.end(), moved.vertices.begin(), placed);
            for (Point &normal : moved.normals) {
                normal = {cos * normal.x - sin * normal.y, sin * normal.x + cos * normal.y};
            }
            gap = exactly(moved, buckets_[bucket(column, row)], gap);
        }
        return gap;
    }

  private:
    static constexpr double MOST_CELLS = 16e6;
    // The field holds distances up to this many radii of the body.
    static constexpr double FAR = 5;
    // The side of a bucket of obstacles, in cells.
    static constexpr int BUCKET = 6;

    const Task &task_;
    Point centre_;
    Point corner_;
    double lever_ = 0;
    double inner_ = 0;
    double outer_;
    double near_;
    double cell_;
    int columns_;
    int rows_;
    std::vector<float> field_;
    std::vector<std::vector<const Convex *>> buckets_;

    static double height(const Border &border, Point point) {
        return border.normal.x * point.x + border.normal.y * point.y - border.offset;
    }

    int column(double x) const {
        return std::clamp(static_cast<int>((x - corner_.x) / cell_), 0, columns_ - 1);
    }

    int row(double y) const {
        return std::clamp(static_cast<int>((y - corner_.y) / cell_), 0, rows_ - 1);
    }

    std::size_t index(int column, int row) const {
        return static_cast<std::size_t>(row) * columns_ + column;
    }

    std::size_t bucket(int column, int row) const {
        return static_cast<std::size_t>(row / BUCKET) * (columns_ / BUCKET + 1) + column / BUCKET;
    }

    void add(const Convex &obstacle) {
        const double far = FAR * outer_;
        for (int j = row(obstacle.low.y - far); j <= row(obstacle.high.y + far); j++) {
            for (int i = column(obstacle.low.x - far); i <= column(obstacle.high.x + far); i++) {
                const double gap = distance(Point{corner_.x + (i + 0.5) * cell_, corner_.y + (j + 0.5) * cell_}, obstacle);
                field_[index(i, j)] = std::min(field_[index(i, j)], static_cast<float>(gap));
                std::vector<const Convex *> &near = buckets_[bucket(i, j)];
                if (gap < outer_ + near_ + cell_ && (near.empty() || near.back() != &obstacle)) {
                    near.push_back(&obstacle);
                }
            }
        }
    }

    double exactly(const Convex &piece, const std::vector<const Convex *> &near, double gap) const {
        Point low{INFINITY, INFINITY};
        Point high{-INFINITY, -INFINITY};
        for (const Point vertex : piece.vertices) {
            low = {std::min(low.x, vertex.x), std::min(low.y, vertex.y)};
            high = {std::max(high.x, vertex.x), std::max(high.y, vertex.y)};
            for (const Border &border : task_.borders) {
                gap = task_.confinesFootprint ? std::min(gap, height(border, vertex) - piece.radius) : gap;
            }
        }
        for (const Convex *obstacle : near) {
            const double room = gap + piece.radius;
            if (gap > 0 && obstacle->low.x < high.x + room && obstacle->high.x > low.x - room &&
                obstacle->low.y < high.y + room && obstacle->high.y > low.y - room) {
                gap = std::min(gap, distance(piece, *obstacle));
            }
        }
        return gap;
    }
};
