#include "framework/core/run/gate.hpp"

#include <fmt/format.h>

#include "framework/core/base/words.hpp"
#include "framework/core/plan/plan.hpp"
#include "framework/core/problem/assess.hpp"
#include "framework/core/run/confirmation.hpp"

namespace sonde {
namespace {

/// A simulator gets up to this many points for each of its slots at once.
constexpr std::size_t queue_per_slot = 8;

/// Confirmations take at most a quarter of the budget.
constexpr std::size_t budget_per_confirmation = 4;

/// A step has an entry once it has evaluated or recommended a point.
Credit& credit_of(std::vector<Credit>& all, const StepPlan& step) {
  Credit& credit = all[step.id];
  if (credit.step.empty()) credit = {step.name, step.occurrence};
  return credit;
}

}  // namespace

Gate::Gate(const Problem& problem, const Plan& plan, const RunOptions& options, Aims aims)
    : problem_(problem),
      options_(options),
      negates_(aims.has_solvers && problem.maximize),
      seeks_answer_(aims.seeks_answer),
      has_rules_(aims.seeks_answer && problem.stop != StopRules{}),
      confirmations_(aims.seeks_answer && problem.simulation
                         ? std::min(problem.simulation->confirmations, options.budget / budget_per_confirmation)
                         : 0),
      free_(problem),
      distinct_points_(problem.has_fresh_noise() ? infinity : free_.variables().point_count()),
      history_(history_needed(plan.steps, {.n = real(free_.variables().size()),
                                           .budget = real(most_points()),
                                           .constraints = real(problem.constraints)}),
               problem.dimension() + problem.inequalities() + problem.responses),
      evaluator_(problem, options, noise_stream(problem, options)),
      cache_(problem.inequalities(), problem.responses),
      answer_(problem, free_, options, aims.seeks_answer, negates_),
      credit_(plan.size),
      blackbox_seconds_(since_start_.seconds()) {
  is_untried_ = stops_at_failed_start() && (problem.earlier || problem.simulation->known.size() > 0);
  for_each_step(plan.steps,
                [&](const StepPlan& step) { keeps_proposers_ = keeps_proposers_ || step.type->recommends; });
}

void Gate::take_earlier_results() {
  if (!problem_.earlier) return;
  for (const auto& [whole, outputs] : *problem_.earlier) {
    Vector x = free_.reduced(whole);
    const Digest key = digest(x);
    if (known_number(key) > 0) continue;
    const Point point = new_point(std::move(x), key, assess(problem_, outputs, negates_));
    history_.append(point);
    ++free_points_;
    if (!incumbent_ || point.better_than(incumbent_)) incumbent_ = point;
  }
  answer_.become(incumbent_, {0, incumbent_.value(), incumbent_.violation()}, "earlier");
}

void Gate::evaluate_starts() {
  std::vector<Proposal> starts{{.x = free_.reduced(problem_.start)}};
  for (const Vector& start : problem_.other_starts) starts.push_back({.x = free_.reduced(start)});
  if (problem_.simulation) starts.resize(fetch_ahead(starts, unlimited, true));
  free_slots_ = 0;
  const Reply first = fetched_.empty() ? Reply{} : fetched_.front();
  for (Proposal& start : starts) {
    if (resolve(start).number() == 0) throw std::invalid_argument("the start point is not finite");
  }
  if (failures_ > 0 && failures_ == evaluations() && stops_at_failed_start()) refuse_start(first);
  is_untried_ = is_untried_ && evaluations() == 0;
}

bool Gate::stops_at_failed_start() const {
  return problem_.simulation && !problem_.simulation->survives_failed_start && !options_.on_question;
}

void Gate::stand_at_start() {
  if (seeks_answer_ && incumbent_) return;
  incumbent_ = Point::rejected(free_.reduced(problem_.start));
  if (seeks_answer_ || !stops_at_failed_start() || problem_.earlier) return;
  // One call tells whether it is wired up, before a whole design is paid for.
  const Reply reply = evaluator_.replies_to({free_.completed(incumbent_.x())}, true).front();
  if (is_barred(problem_, reply.outputs)) return;
  if (!failure_of(problem_, reply.outputs, false).empty()) refuse_start(reply);
  is_untried_ = false;
}

void Gate::refuse_start(const Reply& reply) const {
  const std::string_view cause = reply.cause.empty() ? failure_of(problem_, reply.outputs, negates_) : reply.cause;
  throw std::runtime_error(
      fmt::format("the simulator failed at the start: {}\n{}'sonde eval' tries one point by hand; "
                  "'failed_start: continue' goes on from a start that fails",
                  cause, reply.diagnosis));
}

void Gate::end_if_due() const {
  if (options_.interrupt != nullptr && options_.interrupt->load(std::memory_order_relaxed)) throw Interrupted{};
  if (has_rules_ && incumbent_) end_if_rule_is_met();
  if (!dead_end_.empty() && budget_left() > 0) throw Stopped{dead_end_};
}

void Gate::end_if_rule_is_met() const {
  const StopRules& rules = problem_.stop;
  if (rules.target && !answer_.trace().empty()) {
    const TraceRow& answer = answer_.trace().back();
    if (answer.violation == 0 && answer.value <= (negates_ ? -*rules.target : *rules.target)) throw Stopped{"target"};
  }
  if (real(stagnation()) >= rules.stagnation.value_or(infinity)) throw Stopped{"stagnation"};
  if (real(proposals_) >= rules.proposals.value_or(infinity)) throw Stopped{"proposals"};
  if (real(calls_) >= rules.calls.value_or(infinity)) throw Stopped{"calls"};
  if (is_time_up()) throw Stopped{"time"};
}

bool Gate::is_time_up() const {
  if (!options_.replay) return problem_.stop.seconds && since_start_.seconds() >= *problem_.stop.seconds;
  const std::size_t confirmed = answer_.point() && answer_.point().finite() ? confirmations_ : 0;
  return evaluations() + confirmed >= options_.replay->evaluations_in_time.value_or(unlimited);
}

void Gate::submit(std::span<Proposal> proposals) {
  free_slots_ = 0;
  while (!proposals.empty()) {
    std::size_t count = proposals.size();
    if (problem_.simulation) {
      // A queue keeps every slot busy while calls differ in length, but stop rules must wait for its end.
      const std::size_t width = problem_.simulation->width;
      count =
          fetch_ahead(proposals, width == 1 || has_rules_ || is_untried_ ? width : queue_per_slot * width, is_untried_);
    }
    const std::optional<Reply> first =
        is_untried_ && !fetched_.empty() ? std::optional(fetched_.front()) : std::nullopt;
    for (Proposal& proposal : proposals.first(count)) proposal.result = resolve(proposal);
    if (first && failures_ == evaluations()) refuse_start(*first);
    is_untried_ = is_untried_ && !first;
    proposals = proposals.subspan(count);
  }
}

/// This gives the number of points, at least 1, that a batch may have. Stop rules are checked between batches, so a
/// batch must not reach past them.
std::size_t Gate::points_within_rules() const {
  if (!has_rules_) return unlimited;
  const StopRules& rules = problem_.stop;
  const double by_calls = (rules.calls.value_or(infinity) - real(calls_)) * real(problem_.simulation->block);
  const double by_proposals = rules.proposals.value_or(infinity) - real(proposals_);
  return to_count(std::clamp(std::min(by_calls, by_proposals), 1.0, largest_exact_integer));
}

/// This takes proposals from the front until `most` of them need a call, and gives those points.
std::vector<Vector> Gate::take_new_points(std::span<Proposal>& proposals, std::size_t most, Keys& keys) {
  std::vector<Vector> points;
  for (; !proposals.empty() && points.size() < most; proposals = proposals.subspan(1)) {
    const std::optional<Vector> x = point_to_evaluate(proposals.front().x);
    if (x && (problem_.has_fresh_noise() || keys.insert(digest(*x)).second)) points.push_back(free_.completed(*x));
  }
  return points;
}

/// This gets the replies to the first new points together. It returns how many proposals that covers, which is at least
/// one.
std::size_t Gate::fetch_ahead(std::span<Proposal> proposals, std::size_t most, bool starts) {
  most = std::min({most, budget_left(), points_within_rules()});
  if (most == 0) return 1;
  Keys keys;
  std::span<Proposal> rest = proposals;
  const std::vector<Vector> points = take_new_points(rest, most, keys);
  if (points.empty()) return proposals.size() - rest.size();
  end_if_due();
  const Stopwatch stopwatch;
  try {
    std::ranges::move(evaluator_.replies_to(points, starts), std::back_inserter(fetched_));
  } catch (const Unanswered&) {
    // The rest of the batch does not depend on these answers, so it is asked for too, unless a rule may spare it.
    if (!has_rules_) evaluator_.replies_to(take_new_points(rest, budget_left() - points.size(), keys));
    throw;
  }
  calls_ += (points.size() + problem_.simulation->block - 1) / problem_.simulation->block;
  blackbox_seconds_ += stopwatch.seconds();
  return proposals.size() - rest.size();
}

Point Gate::resolve(Proposal& proposal) {
  if (!free_.project(proposal.x)) return Point::rejected(std::move(proposal.x));
  const Digest key = digest(proposal.x);
  if (const std::size_t known = known_number(key); known > 0) {
    ++proposals_;
    return Point(std::make_shared<const Point::Record>(
        Point::Record{std::move(proposal.x), known, cache_.assessment_of(known)}));
  }
  const Vector barred = problem_.simulation ? evaluator_.outputs_if_barred(free_.completed(proposal.x)) : Vector();
  // Free points must not go on moving the answer once the budget is spent.
  if (!barred.empty() && budget_left() == 0) throw BudgetSpent{this};
  Assessment assessment = barred.empty() ? next_assessment(proposal) : assess(problem_, barred, negates_);
  ++proposals_;
  if (!barred.empty()) ++barred_;
  Point point = new_point(std::move(proposal.x), key, std::move(assessment));
  account_for(point, proposal.step, barred.empty());
  return point;
}

Point Gate::new_point(Vector x, const Digest& key, Assessment assessment) {
  const std::size_t number = problem_.has_fresh_noise() ? history_.appended() + 1 : cache_.add(key, assessment);
  return Point(std::make_shared<const Point::Record>(Point::Record{std::move(x), number, std::move(assessment)}));
}

Assessment Gate::next_assessment(const Proposal& proposal) {
  const Vector& x = free_.completed(proposal.x);
  const std::string_view step = proposal.step == nullptr ? std::string_view("start") : proposal.step->name;
  if (!fetched_.empty()) {
    const Reply reply = std::move(fetched_.front());
    fetched_.pop_front();
    return judge(x, reply, step, proposal.step);
  }
  if (budget_left() == 0) throw BudgetSpent{this};
  end_if_due();
  const Stopwatch stopwatch;
  const Reply& reply = evaluator_.reply_to(x);
  ++calls_;
  blackbox_seconds_ += stopwatch.seconds();
  return judge(x, reply, step, proposal.step);
}

/// This assesses the reply to the next evaluation, counts it if it failed, and shows it to the observer.
Assessment Gate::judge(const Vector& x, const Reply& reply, std::string_view step, const StepPlan* proposer) {
  if (free_slots_ == 0) {
    free_slots_ = slots();
    ++rounds_;
  }
  --free_slots_;
  Assessment assessment = assess(problem_, reply.outputs, negates_);
  std::string_view cause = std::isinf(assessment.value) || std::isinf(assessment.violation)
                               ? failure_of(problem_, reply.outputs, negates_)
                               : "";
  const bool failed = !cause.empty();
  if (std::isinf(reply.outputs[0]) && !failed) cause = "the objective is infinite";
  if (!reply.cause.empty()) cause = reply.cause;
  if (failed && failures_++ == 0) first_failure_ = cause;
  if (!reply.charged) ++uncharged_;
  if (evaluations() == 0) first_text_ = reply.text;
  has_other_text_ = has_other_text_ || reply.text != first_text_;
  if (!reply.changed_file.empty() && !std::exchange(has_changed_, true)) {
    notes_.push_back(fmt::format(
        "{} changed by evaluation {}, so the answers before and after may be of two programs, and this run is not "
        "reused; if the calls write that file themselves, list it under 'unwatched'",
        reply.changed_file, evaluations() + 1));
  }
  if (options_.observer) options_.observer({evaluations() + 1, step, failed, cause, reply, assessment, x, proposer});
  return assessment;
}

void Gate::account_for(const Point& point, const StepPlan* step, bool is_evaluation) {
  history_.append(point);
  if (!is_evaluation) ++free_points_;
  if (keeps_proposers_) proposers_.resize(point.number() - 1);
  if (keeps_proposers_) proposers_.push_back(step == nullptr ? 0 : static_cast<std::uint32_t>(step->id + 1));
  const bool is_first = !incumbent_ || (seeks_answer_ && incumbent_.number() == 0);
  const bool improves = is_first || point.better_than(incumbent_);
  const bool ties = !improves && !incumbent_.finite() && point.violation() == incumbent_.violation();
  if (ties) ++ties_without_value_;
  // A lower violation is a way to go, but the blackbox has still shown a plateau.
  if (improves) ties_without_value_ = point.finite() ? 0 : std::min<std::size_t>(ties_without_value_, 1);
  if (step != nullptr) {
    Credit& credit = credit_of(credit_, *step);
    if (is_evaluation) ++credit.evaluations;
    if (improves) ++credit.improvements;
    if (improves && incumbent_.feasible()) credit.gain += incumbent_.value() - point.value();
  }
  if (improves) {
    incumbent_ = point;
    answer_.follow_incumbent(point, step, {evaluations(), rounds_});
  }
  if (seeks_answer_ && step != nullptr) look_for_dead_end(improves);
}

/// The run ends once its best point is far out, or every point is known. The gate checks both, because a step that
/// restarts would never notice.
void Gate::look_for_dead_end(bool has_improved) {
  if (has_improved && free_.variables().is_far_out(incumbent_.x())) dead_end_ = "unbounded";
  if (real(history_.appended()) >= distinct_points_) dead_end_ = "exhausted";
}

std::optional<Assessment> Gate::assess_by_surrogate(Vector x) {
  if (!problem_.surrogate) return std::nullopt;
  end_if_due();
  if (!surrogate_) {
    RunOptions calling = options_;
    calling.on_question = nullptr;  // A surrogate is cheap, so nobody is asked for its answers.
    surrogate_.emplace(*problem_.surrogate, calling, noise_stream(problem_, options_).branch("surrogate"));
  }
  if (!free_.project(x)) return Assessment{};
  return assess(*problem_.surrogate, surrogate_->reply_to(free_.completed(x)).outputs, negates_);
}

KnownValues Gate::known_constraints(const Vector& x) {
  Vector allowed = x;
  if (x.size() != variables().size() || !free_.project(allowed)) return {};
  return evaluator_.barring_constraints(free_.completed(allowed));
}

std::optional<Vector> Gate::point_to_evaluate(Vector x) {
  if (x.size() != variables().size()) return x;  // A plugin's scope may not have translated it.
  const bool is_free =
      !free_.project(x) || known_number(digest(x)) > 0 || !evaluator_.outputs_if_barred(free_.completed(x)).empty();
  return is_free ? std::nullopt : std::optional(std::move(x));
}

void Gate::recommend(const Recommendation& recommendation) {
  credit_of(credit_, *recommendation.step);
  const std::size_t number = recommendation.point.number();
  const std::size_t proposer = number > 0 && number <= proposers_.size() ? proposers_[number - 1] : 0;
  answer_.follow_recommendation(recommendation, {evaluations(), rounds_},
                                proposer > 0 ? proposer : recommendation.step->id + 1);
}

void Gate::confirm_answer() {
  const Point answer = answer_.point();
  const double calls_left = problem_.stop.calls.value_or(infinity) - real(calls_);
  if (confirmations_ == 0 || calls_left < 1 || !answer.finite()) return;
  const std::size_t count = to_count(std::min(real(confirmations_), calls_left));
  const Vector x = free_.completed(answer.x());
  const Stopwatch stopwatch;
  const std::vector<Reply> replies = evaluator_.replies_to(std::vector(count, x));
  blackbox_seconds_ += stopwatch.seconds();
  free_slots_ = 0;
  for (const Reply& reply : replies) {
    judge(x, reply, "confirmation", nullptr);
    history_.append(answer);
  }
  const Confirmation confirmation(problem_, replies, negates_);
  const double chosen_for = answer_.trace().back().value;
  notes_.push_back(confirmation.text(negates_ ? -chosen_for : chosen_for));
  answer_.become(answer, {evaluations(), confirmation.value(), confirmation.violation(), 0, rounds_}, "confirmation");
}

void Gate::report(RunResult& result) {
  result.evaluations = evaluations();
  result.rounds = rounds_;
  result.maximized = negates_;
  result.is_reusable = !has_changed_;
  result.trace = answer_.trace();
  if (answer_.point()) result.x = free_.completed(answer_.point().x());
  // The way through a logarithm may have changed the last digits of the user's own numbers.
  for (std::size_t k = 0; problem_.earlier && answer_.point() && k < problem_.earlier->size(); ++k) {
    if (const Vector& x = (*problem_.earlier)[k].x; free_.reduced(x) == answer_.point().x()) result.x = x;
  }
  std::vector<std::size_t> places{0};
  for (const Credit& credit : credit_) {
    if (!credit.step.empty()) result.credit.push_back(credit);
    places.push_back(result.credit.size());
  }
  for (TraceRow& row : result.trace) row.author = places[row.author];
  if (failures_ > 0 && (problem_.simulation || failures_ == evaluations()) && evaluations() > 1) {
    notes_.push_back(
        fmt::format("{} of {} evaluations failed; the first: {}", failures_, evaluations(), first_failure_));
  }
  constexpr std::size_t telling_calls = 5;
  if (!has_other_text_ && !first_text_.empty() && evaluations() >= telling_calls && failures_ == 0)
    notes_.push_back("every call gave the answer " + quote(first_text_) +
                     "; does the simulator read its point, or its own deck?");
  if (barred_ > 0) notes_.push_back(counted(barred_, "point") + " broke a known constraint, and cost no call");
  if (const Point& answer = answer_.point(); seeks_answer_ && answer && std::isfinite(answer.violation())) {
    if (const std::string missed = violations_text(problem_, answer.constraints()); !missed.empty())
      notes_.push_back("the answer is infeasible: it violates " + missed);
  }
  std::ranges::move(notes_, std::back_inserter(result.notes));
}

}  // namespace sonde
