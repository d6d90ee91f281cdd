// A task in OMPL's terms: poses joined by Reeds-Shepp curves, their validity, and the goal.
#pragma once

#include <memory>

#include <ompl/base/SpaceInformation.h>
#include <ompl/base/goals/GoalSampleableRegion.h>
#include <ompl/base/spaces/ReedsSheppStateSpace.h>

#include "clearance.h"

namespace ob = ompl::base;
using Curves = ob::ReedsSheppStateSpace;

// A pose is valid with this much room, in metres. It bounds the number of looks along a wall.
constexpr double MARGIN = 1e-3;

inline Pose poseOf(const ob::State *state) {
    const auto *pose = state->as<Curves::StateType>();
    return {pose->getX(), pose->getY(), pose->getYaw()};
}

inline void setPose(ob::State *state, Pose pose) {
    state->as<Curves::StateType>()->setXY(pose.x, pose.y);
    const double heading = std::remainder(pose.heading, 2 * M_PI);
    state->as<Curves::StateType>()->setYaw(heading < M_PI ? heading : -M_PI);
}

// Looks at a curve by halving it, until the room at the ends of each part covers the part. So no corner is cut, which
// looks at a fixed spacing cannot promise, and the open takes few looks.
class CurveValidator : public ob::MotionValidator {
  public:
    CurveValidator(const ob::SpaceInformationPtr &space, const Clearance &clearance, double radius)
        : MotionValidator(space), clearance_(clearance), radius_(radius) {}

    bool checkMotion(const ob::State *from, const ob::State *to) const override {
        const double last = clearance_.at(poseOf(to));
        if (last <= MARGIN) {
            return false;
        }
        const auto *curves = si_->getStateSpace()->as<Curves>();
        Curves::ReedsSheppPath path = curves->reedsShepp(from, to);
        const double travel = path.length() * (radius_ + clearance_.lever());
        const Pose start = poseOf(from);
        thread_local std::vector<Part> parts;
        parts.assign(1, {0, 1, clearance_.at(start), last});
        for (std::size_t i = 0; i < parts.size(); i++) {
            const Part part = parts[i];
            if (part.firstGap + part.lastGap <= travel * (part.end - part.begin)) {
                const double middle = (part.begin + part.end) / 2;
                const double gap = clearance_.at(along(start, path, middle * path.length()));
                if (gap <= MARGIN) {
                    return false;
                }
                parts.push_back({part.begin, middle, part.firstGap, gap});
                parts.push_back({middle, part.end, gap, part.lastGap});
            }
        }
        return true;
    }

    bool checkMotion(const ob::State *from, const ob::State *to, std::pair<ob::State *, double> &lastValid) const override {
        if (checkMotion(from, to)) {
            return true;
        }
        if (lastValid.first != nullptr) {
            si_->copyState(lastValid.first, from);
        }
        lastValid.second = 0;
        return false;
    }

  private:
    struct Part {
        double begin;
        double end;
        double firstGap;
        double lastGap;
    };

    const Clearance &clearance_;
    double radius_;

    // Returns the pose after so many turning radii of the path.
    Pose along(Pose pose, const Curves::ReedsSheppPath &path, double left) const {
        for (int i = 0; i < 5 && left > 0; i++) {
            const double length = std::copysign(std::min(left, std::abs(path.length_[i])), path.length_[i]);
            left -= std::abs(length);
            const bool straight = path.type_[i] == Curves::RS_STRAIGHT;
            const double half = straight ? 0 : (path.type_[i] == Curves::RS_LEFT ? length : -length) / 2;
            const double chord = radius_ * (straight ? length : 2 * std::sin(length / 2));
            pose = {pose.x + chord * std::cos(pose.heading + half), pose.y + chord * std::sin(pose.heading + half),
                    pose.heading + 2 * half};
        }
        return pose;
    }
};

// The poses within the task's tolerance of its goal.
class Arrival : public ob::GoalSampleableRegion {
  public:
    Arrival(const ob::SpaceInformationPtr &space, const Task &task) : GoalSampleableRegion(space), task_(task) {
        setThreshold(1e-9);
    }

    double distanceGoal(const ob::State *state) const override {
        const Pose pose = poseOf(state);
        const double off = std::hypot(pose.x - task_.goal.x, pose.y - task_.goal.y);
        const double twist = std::abs(std::remainder(pose.heading - task_.goal.heading, 2 * M_PI));
        return std::max(0.0, off - task_.positionTolerance) + std::max(0.0, twist - task_.headingTolerance);
    }

    void sampleGoal(ob::State *state) const override {
        thread_local ompl::RNG random;
        const double off = task_.positionTolerance * std::sqrt(random.uniform01());
        const double bearing = random.uniformReal(-M_PI, M_PI);
        setPose(state, {task_.goal.x + off * std::cos(bearing), task_.goal.y + off * std::sin(bearing),
                        task_.goal.heading + random.uniformReal(-task_.headingTolerance, task_.headingTolerance)});
    }

    // Goals within a tight tolerance are all much the same.
    unsigned int maxSampleCount() const override {
        return task_.headingTolerance > 1 ? 64 : 4;
    }

  private:
    const Task &task_;
};

inline ob::SpaceInformationPtr makeSpace(const Task &task, const Clearance &clearance) {
    auto curves = std::make_shared<Curves>(task.turningRadius);
    ob::RealVectorBounds bounds(2);
    bounds.low = {task.low.x, task.low.y};
    bounds.high = {task.high.x, task.high.y};
    curves->setBounds(bounds);
    auto space = std::make_shared<ob::SpaceInformation>(curves);
    space->setStateValidityChecker([&clearance](const ob::State *state) { return clearance.at(poseOf(state)) > MARGIN; });
    space->setMotionValidator(std::make_shared<CurveValidator>(space, clearance, task.turningRadius));
    space->setup();
    return space;
}
