// A problem as the comparison writes it to the peer: numbers separated by white space, in metres and radians.
#pragma once

#include <algorithm>
#include <cmath>
#include <istream>
#include <stdexcept>
#include <vector>

struct Point {
    double x;
    double y;
};

struct Pose {
    double x;
    double y;
    double heading;
};

// A convex polygon with anticlockwise vertices, or one point, grown by a radius.
struct Convex {
    double radius;
    std::vector<Point> vertices;
    std::vector<Point> normals;
    Point low;
    Point high;
};

// The half-plane of points whose product with the normal is at least the offset.
struct Border {
    Point normal;
    double offset;
};

struct Task {
    Point low;
    Point high;
    bool confinesFootprint;
    double turningRadius;
    Pose start;
    Pose goal;
    double positionTolerance;
    double headingTolerance;
    std::vector<Border> borders;
    std::vector<Convex> body;
    std::vector<Convex> obstacles;
};

inline std::istream &operator>>(std::istream &in, Point &point) {
    return in >> point.x >> point.y;
}

inline std::istream &operator>>(std::istream &in, Pose &pose) {
    return in >> pose.x >> pose.y >> pose.heading;
}

inline std::istream &operator>>(std::istream &in, Border &border) {
    return in >> border.normal >> border.offset;
}

template <typename T> std::istream &operator>>(std::istream &in, std::vector<T> &items) {
    std::size_t count = 0;
    in >> count;
    items.resize(count);
    for (T &item : items) {
        in >> item;
    }
    return in;
}

inline std::istream &operator>>(std::istream &in, Convex &piece) {
    in >> piece.radius >> piece.vertices;
    piece.low = {INFINITY, INFINITY};
    piece.high = {-INFINITY, -INFINITY};
    const std::size_t size = piece.vertices.size();
    for (std::size_t i = 0; i < size; i++) {
        const Point a = piece.vertices[i];
        const Point b = piece.vertices[(i + 1) % size];
        piece.low = {std::min(piece.low.x, a.x - piece.radius), std::min(piece.low.y, a.y - piece.radius)};
        piece.high = {std::max(piece.high.x, a.x + piece.radius), std::max(piece.high.y, a.y + piece.radius)};
        if (size > 1) {
            const double length = std::hypot(b.x - a.x, b.y - a.y);
            piece.normals.push_back({(b.y - a.y) / length, (a.x - b.x) / length});
        }
    }
    return in;
}

inline Task readTask(std::istream &in) {
    Task task;
    in >> task.low >> task.high >> task.confinesFootprint >> task.turningRadius >> task.start >> task.goal >>
        task.positionTolerance >> task.headingTolerance >> task.borders >> task.body >> task.obstacles;
    if (!in) {
        throw std::runtime_error("the task on standard input is cut short");
    }
    return task;
}
