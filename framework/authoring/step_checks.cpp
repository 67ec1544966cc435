#include "framework/authoring/step_checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>
#include <set>

#include <sonde/step/step.hpp>

#include "framework/authoring/conduct.hpp"
#include "framework/authoring/description.hpp"
#include "framework/authoring/test_bench.hpp"
#include "framework/core/plan/plan.hpp"
#include "framework/pipeline/compile.hpp"
#include "framework/pipeline/yaml.hpp"

namespace sonde {
namespace {

void expect(bool holds, const std::string& otherwise) {
  if (!holds) throw std::runtime_error(otherwise);
}

void expect_none(const std::string& objection) { expect(objection.empty(), objection); }

bool is_allowed(const Vector& x, const Variables& variables) {
  for (std::size_t i = 0; i < x.size(); ++i) {
    const Variable variable = variables[i];
    const bool on_grid = variable.granularity == 0 || std::fmod(x[i], variable.granularity) == 0;
    if (!std::isfinite(x[i]) || x[i] < variable.lower || x[i] > variable.upper || !on_grid) return false;
  }
  return true;
}

/// A step may be made for constraints, noise, integers, many variables or many minima, so it gets a chance on each.
std::vector<Problem> problems_of_each_sort() {
  const auto rippled_bowl = [](const Vector& x) { return bowl(x) - 3 * std::cos(5 * x[0]) - 3 * std::cos(5 * x[1]); };
  const auto valley = [](const Vector& x) { return bowl(x) + 30 * square(x[0] + x[1] - 2 * x[2]); };
  const std::vector<Variable> integers(4, {.lower = -5, .upper = 5, .granularity = 1});

  Problem constrained = box_problem(4, bowl);
  constrained.add_constraint(false);
  constrained.open = [](const Random& /*noise*/) {
    return [](std::span<const double> x, std::span<double> outputs) {
      outputs[0] = bowl({x.begin(), x.end()});
      outputs[1] = x[0] + x[1] + 1;
    };
  };
  Problem noisy = box_problem(4, bowl);
  noisy.noisy = true;
  noisy.open = [](const Random& noise) {
    return [random = noise](std::span<const double> x, std::span<double> outputs) mutable {
      outputs[0] = bowl({x.begin(), x.end()}) + 0.01 * random.normal();
    };
  };
  Problem with_surrogate = box_problem(4, valley);
  with_surrogate.surrogate = std::make_shared<Problem>(with_surrogate);
  return {box_problem(4, bowl),
          with_surrogate,
          box_problem(2, rippled_bowl),
          constrained,
          noisy,
          problem_of(integers, Vector(4, -4), bowl),
          box_problem(20, bowl),
          problem_of({integers[0], integers[1], {}, {}}, Vector(4, -4), valley)};
}

/// Each check throws its objection.
class Examination {
 public:
  Examination(const std::string& name, const Registry& registry, const std::string& example)
      : description_(Description::of(name, registry)),
        registry_(registry),
        example_(example.empty() ? description_.example : example) {
    if (example_.empty()) throw InputError(name + " has no `example`, which is the pipeline that the checks run");
    // Both span points of the form (a, a or 0, b, 0).
    constexpr double diagonal = std::numbers::sqrt2 / 2;
    add_ranking("(axes)", Sensitivity::of_axes({3, 1, 2, 0}));
    add_ranking("(lopsided)", Sensitivity::of_axes({2, 1, 1000, 3}));
    add_ranking("(oblique)", Sensitivity::of_directions({2, 1}, {{diagonal, diagonal, 0, 0}, {0, 0, 1, 0}}));
    add_scripted_step(registry_, {.name = "(reader)", .kind = StepKind::provider, .reads = {input<Sensitivity>()}},
                      [this](Context& context) {
                        read_ = context.read<Sensitivity>();
                        return Outcome::unchanged();
                      });
    for_each_step(plan_of(example_).steps, [&](const StepPlan& step) {
      is_in_example_ = is_in_example_ || step.name == name;
      may_recommend_ = may_recommend_ || step.type->recommends;
    });
  }

  bool is_of_analyzer() const {
    const auto type = registry_.steps().find(description_.name);
    return type != registry_.steps().end() && is_standalone_analyzer(type->second);
  }

  bool reworks_rankings() const {
    const auto type = registry_.steps().find(description_.name);
    return type != registry_.steps().end() && type->second.publishes_a(Sensitivity::kind) &&
           type->second.reads.size() == 1 && type->second.reads[0].kind == Sensitivity::kind &&
           std::ranges::none_of(type->second.parameters,
                                [](const Parameter& each) { return each.fallback.is_required; });
  }

  void order_of_input() {
    read_.reset();
    sound_run(fmt::format("once: [(lopsided), {}, (reader)]", description_.name), box_problem(4, bowl), 1000);
    const Vector scores = read_ ? read_->by_variable(4) : Vector(4);
    expect(scores[2] > std::max({scores[0], scores[1], scores[3]}),
           fmt::format("x3 leads its input by far, but it gives the variables the scores ({:.2g})",
                       fmt::join(scores, ", ")));
  }

  void documentation() {
    expect(!description_.about.empty(), "it has no `about`");
    for (const Description::Row& row : description_.parameters) expect(!row.about.empty(), row.name + " has no help");
    expect(is_in_example_, "its example does not use it");
  }

  void budgets() {
    for (const std::size_t budget : {1U, 2U, 3U, 11U, 300U}) sound_run(example_, box_problem(4, bowl), budget);
  }

  void bounds() {
    const std::vector<Variable> variables{{.lower = 0, .upper = 1e-3},
                                          {.lower = -1e6, .upper = 1e6},
                                          {.lower = -3, .upper = 3, .granularity = 1},
                                          {.lower = 0, .upper = 1, .granularity = 1},
                                          {.lower = 2, .upper = 2},
                                          {.lower = 1.5}};
    sound_run(example_, problem_of(variables, {0, 1e6, -3, 0, 2, 9}, bowl), 400);
  }

  void unusual_domains() {
    const Variable bit{.lower = 0, .upper = 1, .granularity = 1};
    sound_run(example_, problem_of({{}, {}, {}}, {0, 100, -1}, bowl), 300);
    sound_run(example_, problem_of({{}, {}}, {0, 0}, [](auto& x) { return x[0] + x[1]; }), 3000);
    sound_run(example_, problem_of({bit, bit, bit}, {0, 0, 0}, bowl), 300);
  }

  void one_variable() { sound_run(example_, box_problem(1, bowl), 200); }

  void awkward_objectives() {
    for (const double bad : {not_a_number, infinity, -infinity, 1.7e308, -1.7e308, 0.0}) {
      sound_run(example_, box_problem(3, [bad](auto& /*x*/) { return bad; }), 200,
                fmt::format(" and the constant value {}", bad));
      sound_run(example_, box_problem(3, [bad](auto& x) { return x[0] <= 0 ? bad : bowl(x); }), 200,
                fmt::format(" and the value {} in half the box", bad));
    }
    sound_run(example_, box_problem(3, [](auto& x) { return 1e-300 * bowl(x); }), 200, " and tiny values");
    sound_run(example_, box_problem(3, [](auto& x) { return 3e307 * x[1]; }), 200, " and huge values");
  }

  void repeatability() {
    const auto points = [&] { return sound_run(example_, box_problem(5, bowl), 400).points; };
    const std::vector<Vector> first = points();
    expect(first == points(), "two runs differ: draw only from context.random(), and keep no state outside the step");
  }

  void work() { expect_none(conduct().neglect()); }
  void outcomes() { expect_none(conduct().false_claim()); }
  void values() { expect_none(conduct().unsound_value()); }
  void outputs() { expect_none(conduct().unpublished_kind()); }

  void subspaces() {
    for (const bool is_oblique : {false, true}) {
      const WatchedRun run = in_subspace(is_oblique);
      const auto is_inside = [&](const Vector& x) {
        return x[3] == 0 && std::abs(x[1] - (is_oblique ? x[0] : 0)) < 1e-12;
      };
      expect(run.points.size() <= 301 && std::ranges::all_of(run.points, is_inside),
             "it leaves the subspace or its budget");
    }
  }

  void progress() {
    for (const bool is_oblique : {false, true})
      expect(in_subspace(is_oblique).best() < bowl(Vector(4)), "it finds nothing better than the start");
  }

  void directions() {
    const std::optional<Sensitivity> ranking = ranking_of(led_by_x3);
    if (!ranking) return;
    for (const Vector& direction : ranking->directions(ranking->size())) {
      expect(direction.size() == 4 && std::abs(norm(direction) - 1) < 1e-9,
             fmt::format("it publishes ({}) for 4 variables", fmt::join(direction, ", ")));
    }
    expect(std::ranges::all_of(ranking->scores(), [](double score) { return std::isfinite(score); }),
           "a score is not finite");
  }

  /// A ranking that ignores the values may be meant, but one that follows them to the wrong variable is not.
  void ranking_of_variables() {
    std::vector<std::size_t> firsts;
    for (std::size_t leader = 0; leader < 4; ++leader) {
      const std::optional<Sensitivity> ranking = ranking_of([leader](const Vector& x) {
        // The leader has the largest slope, the largest curvature and the most interactions.
        double value = 0;
        for (std::size_t k = 1; k < 4; ++k)
          value += square(x[(leader + k) % 4] + 6) / real(10 * k) + 0.1 * x[leader] * x[(leader + k) % 4];
        return value + 5 * square(x[leader] + 6);
      });
      if (!ranking || ranking->axes().empty() || ranking->axes().front() == leader) return;
      firsts.push_back(ranking->axes().front() + 1);
    }
    expect(std::ranges::count(firsts, firsts.front()) == 4,
           fmt::format("where x1, x2, x3 and x4 in turn matter most, it puts x{} first", fmt::join(firsts, ", x")));
  }

  void dominant_variable() {
    const std::optional<Sensitivity> ranking = ranking_of(led_by_x3);
    if (!ranking || ranking->size() == 0) throw std::runtime_error("it publishes nothing from 300 points");
    const Vector first = ranking->directions(1).at(0);
    expect(std::abs(first.at(2)) == std::abs(std::ranges::max(first, {}, square)),
           fmt::format("x3 matters most, but its first direction is ({:.2f})", fmt::join(first, ", ")));
  }

  void constant_output() {
    expect(!ranking_of([](auto& /*x*/) { return 7.0; }), "it ranks all the same; throw NoVariation() there");
  }

 private:
  static double led_by_x3(const Vector& x) { return 0.3 * x[0] + 0.02 * x[0] * x[1] + 5 * x[2] + 0.1 * x[3] * x[3]; }

  void add_ranking(const std::string& name, const Sensitivity& ranking) {
    add_scripted_step(registry_, {.name = name, .kind = StepKind::provider, .publishes = {output<Sensitivity>()}},
                      [ranking](Context& context) {
                        context.publish(ranking);
                        return Outcome::unchanged();
                      });
  }

  Plan plan_of(const std::string& pipeline) const {
    return compile(parse_yaml(pipeline, "the example of " + description_.name), registry_);
  }

  WatchedRun sound_run(const std::string& pipeline, const Problem& problem, std::size_t budget,
                       const std::string& circumstances = {}) const {
    WatchedRun run = watch(optimize, plan_of(pipeline), problem, budget);
    const std::string where =
        fmt::format("with n = {}, a budget of {}{}: ", problem.dimension(), budget, circumstances);
    expect(run.status == RunStatus::done, where + run.error);
    expect(run.points.size() <= budget && run.points.size() == run.evaluations,
           where + "evaluations are not all charged");
    expect(std::set(run.points.begin(), run.points.end()).size() == run.points.size(),
           where + "a point is evaluated twice");
    expect(std::ranges::all_of(run.points, [&](const Vector& x) { return is_allowed(x, problem.variables); }),
           where + "a point breaks the bounds or the granularity");
    double expected = infinity;
    for (const double value : run.values) expected = std::isfinite(value) ? std::min(expected, value) : expected;
    if (may_recommend_ && std::isfinite(expected))
      expected = run.values.at(static_cast<std::size_t>(std::ranges::find(run.points, run.x) - run.points.begin()));
    expect(run.best() == expected, where + fmt::format("the answer has the value {}, not {}", run.best(), expected));
    return run;
  }

  /// The runs go on until the step has shown all that it should, but the first few always take place.
  const Conduct& conduct() {
    constexpr std::size_t least_runs = 2;
    if (conduct_) return *conduct_;
    const Plan plan = plan_of(example_);
    Conduct seen(plan, description_.name);
    std::size_t runs = 0;
    for (const Problem& problem : problems_of_each_sort()) {
      if (++runs > least_runs && seen.neglect().empty() && seen.unpublished_kind().empty()) break;
      const WatchedRun run = watch(optimize, plan, problem, 250 * problem.dimension(), 1, &seen);
      expect(run.status == RunStatus::done, run.error);
    }
    return conduct_.emplace(std::move(seen));
  }

  WatchedRun in_subspace(bool is_oblique) const {
    return sound_run(fmt::format("once: [{}, subspace: {{dimension: 2, budget: 300, steps: [{}]}}]",
                                 is_oblique ? "(oblique)" : "(axes)", example_),
                     box_problem(4, bowl), 999, ", in a subspace");
  }

  std::optional<Sensitivity> ranking_of(const TestFunction& function) {
    read_.reset();
    sound_run(fmt::format("once: [latin_hypercube: {{points: 300}}, {}, (reader)]", description_.name),
              box_problem(4, function), 20'000);
    return read_;
  }

  Description description_;
  Registry registry_;
  std::string example_;
  bool is_in_example_ = false;
  bool may_recommend_ = false;
  std::optional<Sensitivity> read_;
  std::optional<Conduct> conduct_;
};

}  // namespace

bool is_standalone_analyzer(const StepType& type) {
  const auto is_at_hand = [](const Input& input) { return input.may_lack_provider || input.kind == Sample::kind; };
  return type.publishes_a(Sensitivity::kind) && std::ranges::all_of(type.reads, is_at_hand) &&
         std::ranges::none_of(type.parameters, [](const Parameter& each) { return each.fallback.is_required; });
}

std::vector<StepCheck> checks_of(const std::string& name, const Registry& registry, const std::string& example) {
  const auto examination = std::make_shared<Examination>(name, registry, example);
  const auto check = [&](std::string claim, void (Examination::*part)(), bool is_advice = false) {
    const auto objection = [examination, part]() -> std::string {
      try {
        (*examination.*part)();
        return {};
      } catch (const std::exception& error) {
        return error.what();
      }
    };
    return StepCheck{std::move(claim), objection, is_advice};
  };
  std::vector<StepCheck> checks{
      check("is documented", &Examination::documentation),
      // This run comes first, while any state outside the step is still fresh.
      check("gives the same run for the same seed", &Examination::repeatability),
      check("does its work", &Examination::work), check("tells the progress that it makes", &Examination::outcomes),
      check("publishes only sound values", &Examination::values),
      check("publishes all that it declares", &Examination::outputs, true),
      check("works on any budget", &Examination::budgets),
      check("takes bounds, integers and fixed variables", &Examination::bounds),
      check("takes unbounded and wholly granular problems", &Examination::unusual_domains),
      check("takes one variable", &Examination::one_variable),
      check("survives NaN, infinite, constant and extreme values", &Examination::awkward_objectives),
      check("works inside a subspace", &Examination::subspaces),
      check("improves on a bowl", &Examination::progress, true)};
  if (examination->is_of_analyzer()) {
    checks.insert(checks.end(), {check("publishes only unit directions with finite scores", &Examination::directions),
                                 check("is not misled by the values", &Examination::ranking_of_variables),
                                 check("puts the dominant variable first", &Examination::dominant_variable, true),
                                 check("publishes nothing for a constant", &Examination::constant_output, true)});
  }
  if (examination->reworks_rankings())
    checks.push_back(check("keeps the leading variable first", &Examination::order_of_input, true));
  return checks;
}

}  // namespace sonde
