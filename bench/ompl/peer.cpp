// Solves one task with OMPL: peer PLANNER SECONDS RUNS < task
//
// Each run prints a line: the seconds to the planner's path and to the simplified one, then that path as pairs of a
// signed distance and an angle. A run without a path prints "none". Preparing the collision checker is not timed.
#include <chrono>
#include <iomanip>
#include <iostream>
#include <string>

#include <ompl/base/ScopedState.h>
#include <ompl/base/objectives/PathLengthOptimizationObjective.h>
#include <ompl/geometric/PathSimplifier.h>
#include <ompl/geometric/planners/AnytimePathShortening.h>
#include <ompl/geometric/planners/informedtrees/BITstar.h>
#include <ompl/geometric/planners/prm/PRMstar.h>
#include <ompl/geometric/planners/rrt/InformedRRTstar.h>
#include <ompl/geometric/planners/rrt/RRTConnect.h>

#include "space.h"

namespace og = ompl::geometric;

namespace {

// Path length. Informed planners sample by rejection, since OMPL's direct sampler is for straight lines.
class Length : public ob::PathLengthOptimizationObjective {
  public:
    using PathLengthOptimizationObjective::PathLengthOptimizationObjective;

    ob::InformedSamplerPtr allocInformedStateSampler(const ob::ProblemDefinitionPtr &problem,
                                                     unsigned int calls) const override {
        return OptimizationObjective::allocInformedStateSampler(problem, calls);
    }
};

ob::PlannerPtr makePlanner(const std::string &name, const ob::SpaceInformationPtr &space) {
    if (name == "rrt-connect") {
        return std::make_shared<og::RRTConnect>(space);
    } else if (name == "rrt-star") {
        return std::make_shared<og::RRTstar>(space);
    } else if (name == "informed-rrt-star") {
        return std::make_shared<og::InformedRRTstar>(space);
    } else if (name == "bit-star") {
        return std::make_shared<og::BITstar>(space);
    } else if (name == "prm-star") {
        return std::make_shared<og::PRMstar>(space);
    } else if (name == "anytime-shortening") {
        return og::AnytimePathShortening::createPlanner<og::RRTConnect>(space, 2);
    }
    throw std::runtime_error("there is no planner '" + name + "'; choose rrt-connect, rrt-star, informed-rrt-star, " +
                             "bit-star, prm-star or anytime-shortening");
}

ob::ProblemDefinitionPtr makeProblem(const Task &task, const ob::SpaceInformationPtr &space) {
    auto problem = std::make_shared<ob::ProblemDefinition>(space);
    ob::ScopedState<> state(space);
    setPose(state.get(), task.start);
    problem->addStartState(state);
    problem->setGoal(std::make_shared<Arrival>(space, task));
    problem->setOptimizationObjective(std::make_shared<Length>(space));
    return problem;
}

void printArcs(og::PathGeometric &path, const Curves &curves, double radius) {
    for (unsigned int i = 0; i + 1 < path.getStateCount(); i++) {
        const Curves::ReedsSheppPath curve = curves.reedsShepp(path.getState(i), path.getState(i + 1));
        for (int j = 0; j < 5 && curve.type_[j] != Curves::RS_NOP; j++) {
            const int side = curve.type_[j] == Curves::RS_LEFT ? 1 : curve.type_[j] == Curves::RS_RIGHT ? -1 : 0;
            std::cout << ' ' << radius * curve.length_[j] << ' ' << side * curve.length_[j];
        }
    }
}

void run(const Task &task, const ob::SpaceInformationPtr &space, const std::string &name, double limit) {
    const auto began = std::chrono::steady_clock::now();
    const auto seconds = [began] { return std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count(); };
    const ob::ProblemDefinitionPtr problem = makeProblem(task, space);
    const ob::PlannerPtr planner = makePlanner(name, space);
    planner->setProblemDefinition(problem);
    planner->setup();
    planner->solve(ob::timedPlannerTerminationCondition(limit));
    if (!problem->hasExactSolution()) {
        std::cout << "none" << std::endl;
        return;
    }
    const double first = seconds();
    og::PathGeometric path = *problem->getSolutionPath()->as<og::PathGeometric>();
    // RRT-Connect is judged by its time, which a search for a better goal would add to.
    og::PathSimplifier(space, name == "rrt-connect" ? nullptr : problem->getGoal()).simplifyMax(path);
    std::cout << first << ' ' << seconds();
    printArcs(path, *space->getStateSpace()->as<Curves>(), task.turningRadius);
    std::cout << std::endl;
}

} // namespace

int main(int count, char **words) {
    try {
        if (count != 4) {
            throw std::runtime_error("usage: peer PLANNER SECONDS RUNS < task");
        }
        ompl::msg::noOutputHandler();
        ompl::RNG::setSeed(1);
        const Task task = readTask(std::cin);
        const Clearance clearance(task);
        const ob::SpaceInformationPtr space = makeSpace(task, clearance);
        std::cout << std::setprecision(17);
        for (int left = std::stoi(words[3]); left > 0; left--) {
            run(task, space, words[1], std::stod(words[2]));
        }
        return 0;
    } catch (const std::exception &fault) {
        std::cerr << "peer: " << fault.what() << '\n';
        return 2;
    }
}
