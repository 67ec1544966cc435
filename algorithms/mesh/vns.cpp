// Variable neighbourhood search (Mladenović and Hansen 1997; as a search of MADS, Audet, Béchard and Le Digabel 2008).

#include <sonde/toolkit/box.hpp>

#include "algorithms/shared/descent_scope.hpp"

namespace sonde {
namespace {

class Vns final : public Step {
 public:
  Outcome iterate(Context& context) override {
    const bool moved_by_others = last_seen_ != no_point && context.incumbent().number() != last_seen_;
    if (moved_by_others) failures_ = 0;
    if (!descent_.incumbent()) begin_descent(context);
    const bool ended = descend(context);
    last_seen_ = context.incumbent().number();
    if (!ended) return context.progress();

    const bool gained = descent_.incumbent().number() == last_seen_ && last_seen_ != shaken_from_;
    failures_ = gained ? 0 : failures_ + 1;
    descent_ = {};
    return failures_ >= context.count("neighbourhoods") ? Outcome::finished("neighbourhoods") : context.progress();
  }

 private:
  static constexpr std::size_t no_point = 0;  ///< Evaluated points are numbered from 1.

  void begin_descent(Context& context) {
    // On its own, the step first descends from the incumbent without a shake. Inside a direct search, the poll does
    // that.
    const bool shakes = last_seen_ != no_point || context.mesh() != nullptr;
    shaken_from_ = shakes ? context.incumbent().number() : no_point;
    descent_ = {context.scope().restarts(), Leader(shakes ? shake(context) : context.incumbent())};
    spent_ = 0;
    context.steps().reset();
  }

  Point shake(Context& context) const {
    const Box neighbourhood(context.variables(), context.incumbent().x(),
                            real(failures_ + 1) * context.number("amplitude"));
    const Point shaken = context.evaluate(neighbourhood.random_point(context.random()));
    return shaken.number() != no_point ? shaken : context.incumbent();
  }

  /// Makes one pass over the steps, and tells whether the descent is over.
  bool descend(Context& context) {
    DescentScope scope(context.scope(), descent_);
    const std::size_t before = scope.evaluations();
    const bool finished = context.steps().pass(scope).is_finished();
    spent_ += std::max<std::size_t>(1, scope.evaluations() - before);
    const bool leads = descent_.incumbent().number() == context.incumbent().number();
    return finished || (!leads && spent_ >= context.count("budget"));
  }

  Descent descent_;
  std::size_t spent_ = 0;
  std::size_t failures_ = 0;
  std::size_t shaken_from_ = no_point;
  std::size_t last_seen_ = no_point;
};

const Registration vns_step{StepType{
    .name = "vns",
    .kind = StepKind::solver,
    .about = "Variable neighbourhood search: moves the incumbent at random (a shake) and descends from there. The "
             "shakes widen while that fails. Each call makes one pass of the descent.",
    .example = "vns: {amplitude: 2, steps: [nelder_mead: {min_step: 1e-3}]}",
    .parameters =
        {
            parameter::number(
                "amplitude", "1", above(0),
                "The radius of the first shake, in scaled units. After k failures in a row it is k + 1 times this."),
            parameter::whole("neighbourhoods", "10", at_least(1).or_infinite(),
                             "The step finishes after this many failed descents in a row."),
            parameter::whole("budget", "30 * n", at_least(1).or_infinite(),
                             "A descent ends after this many evaluations, unless it holds the best point."),
            parameter::steps("steps", "mads: {min_frame: 1e-6}",
                             "The steps of the descent. They start afresh after each shake."),
        },
    .make = stateful<Vns>,
    .words = Words::polled,
}};

}  // namespace
}  // namespace sonde
