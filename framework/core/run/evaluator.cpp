#include "framework/core/run/evaluator.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <thread>

namespace sonde {
namespace {

const std::atomic<bool> never = false;

/// The claims are released however the calls end.
class Claims {
 public:
  explicit Claims(Journal* journal) : journal_(journal) {}
  Claims(const Claims&) = delete;
  Claims& operator=(const Claims&) = delete;

  ~Claims() {
    for (const Digest& key : keys_) journal_->release(key);
  }

  bool take(const Digest& key) {
    if (journal_ == nullptr) return true;
    if (!journal_->claim(key)) return false;
    keys_.push_back(key);
    return true;
  }

 private:
  Journal* journal_;
  std::vector<Digest> keys_;
};

void apply(const Disturbance& disturbance, Reply& reply) {
  double& objective = reply.outputs[0];
  if (std::isfinite(objective)) objective = disturbance.factor * objective + disturbance.offset;
  if (disturbance.digits <= 0) return;
  for (double& output : reply.outputs) {
    if (std::isfinite(output))
      output = parse_real(fmt::format("{:.{}e}", output, disturbance.digits - 1)).value_or(output);
  }
}

/// A word counts by its letters and not by its place, so that answers outlive an edit of its list.
Digest digest_of_point(const Variables& variables, Vector x) {
  std::string words;
  for (const std::size_t i : variables.unordered())
    words += '\t' + variables.choices(i)->words.at(to_count(std::exchange(x[i], 0)));
  return words.empty() ? digest(x) : digest(digest(x).hex() + words);
}

}  // namespace

// No step has such a name, so no step shares the stream.
Random noise_stream(const Problem& problem, const RunOptions& options) {
  return Random(options.seed).branch(problem.id).branch("the problem's noise");
}

Evaluator::Evaluator(const Problem& problem, const RunOptions& options, const Random& noise)
    : problem_(problem),
      seed_(options.seed),
      interrupt_(options.interrupt == nullptr ? never : *options.interrupt),
      journal_(options.journal),
      replays_(options.replay.has_value()),
      on_question_(options.on_question),
      known_(problem),
      added_noise_(noise.branch("added")) {
  if (!problem.simulation) function_ = problem.open(noise);
}

const Reply& Evaluator::reply_to(const Vector& x) {
  if (problem_.simulation) {
    reply_ = std::move(replies_to({x}).front());
    return reply_;
  }
  reply_.outputs.assign(problem_.outputs(), not_a_number);
  if (problem_.noise) {
    const Disturbance disturbance = disturbance_at(x);
    function_(disturbance.x, reply_.outputs);
    apply(disturbance, reply_);
  } else {
    function_(x, reply_.outputs);
  }
  return reply_;
}

std::vector<Reply> Evaluator::replies_to(const std::vector<Vector>& points, bool starts) {
  if (!problem_.noise) return simulate(points, starts);
  std::vector<Disturbance> disturbances;
  std::vector<Vector> disturbed;
  disturbed.reserve(points.size());
  for (const Vector& x : points) disturbed.push_back(disturbances.emplace_back(disturbance_at(x)).x);
  std::vector<Reply> replies = simulate(disturbed, starts);
  for (std::size_t k = 0; k < replies.size(); ++k) apply(disturbances[k], replies[k]);
  return replies;
}

/// A blackbox never gets a point beyond its bounds or between its granules for noise's sake.
Disturbance Evaluator::disturbance_at(const Vector& x) {
  const Noise& noise = *problem_.noise;
  Random random = added_noise_.branch(noise.type.fresh ? disturbances_++ : digest(x).low);
  Disturbance disturbance = noise.type.disturb(x, noise.level, random);
  if (disturbance.x.empty()) disturbance.x = x;
  if (disturbance.x.size() != x.size()) {
    throw std::logic_error(fmt::format("the noise {} gives {} coordinates for {} variables", noise.type.name,
                                       disturbance.x.size(), x.size()));
  }
  if (disturbance.x != x && !problem_.variables.project(disturbance.x)) disturbance.x = x;
  return disturbance;
}

/// A noisy reply belongs to one seed and one repeat.
Evaluator::Request Evaluator::request_for(const Vector& x) {
  const auto& as_written = problem_.simulation->as_written;
  const Digest point = as_written ? digest(as_written(x)) : digest_of_point(problem_.variables, x);
  const std::string question = point.hex() + (problem_.noisy ? fmt::format(" {} {}", seed_, repeats_[point]++) : "");
  return {&x, question, digest(problem_.simulation->identity + question)};
}

std::optional<Reply> Evaluator::find_in_journal(const Request& request) const {
  std::optional<Reply> reply = journal_->find(problem_, request.key);
  const std::string& former = problem_.simulation->former_identity;
  if (!reply && !former.empty()) reply = journal_->find(problem_, digest(former + request.question));
  if (!reply) return {};
  // A field that was ignored when the call was made may be a response now, and the converse. By hand, any may change.
  const bool is_by_hand = !problem_.simulation->connect;
  if (reply->outputs.size() == known_.own_outputs() && problem_.responses == 0 && !is_by_hand) return reply;
  Vector outputs = problem_.simulation->read(reply->text).outputs;
  if (!is_by_hand) std::copy_n(reply->outputs.begin(), outputs.size() - problem_.responses, outputs.begin());
  reply->outputs = std::move(outputs);
  return reply;
}

/// A reply is filed under the files that gave it, and not at all if they changed during its call.
void Evaluator::add_to_journal(const Request& request, const Reply& reply) {
  if (!reply.changed_file.empty() && reply.changed_identity.empty()) return;
  const Digest key = reply.changed_file.empty() ? request.key : digest(reply.changed_identity + request.question);
  journal_->add(problem_, key, *request.x, reply);

  const std::scoped_lock guard(latest_mutex_);
  latest_.push_back({key, reply.exit});
  if (latest_.size() > problem_.simulation->width) latest_.pop_front();
}

Evaluator::~Evaluator() {
  // A program that handles the signal exits with a status of its own choice, so only the timing tells.
  constexpr double seconds_around_signal = 0.5;
  for (const auto& [key, exit, age] : latest_) {
    const bool was_cancelled = exit == Reply::Exit::by_outside_signal ||
                               (exit == Reply::Exit::with_bad_status && age.seconds() < seconds_around_signal);
    if (interrupt_ && was_cancelled) journal_->withdraw(key);
  }
}

std::vector<Reply> Evaluator::simulate(const std::vector<Vector>& points, bool starts) {
  std::vector<Request> requests;
  requests.reserve(points.size());
  std::vector<Reply> replies(points.size());
  for (std::size_t k = 0; k < points.size(); ++k) {
    replies[k] = {outputs_if_barred(points[k]), "it breaks a known constraint"};
    if (replies[k].outputs.empty()) requests.push_back(request_for(points[k]));
  }
  const bool doubts_journal = starts && !replays_ && !on_question_ && problem_.simulation->connect &&
                              journal_ != nullptr && std::ranges::all_of(requests, [&](const Request& request) {
                                const auto known = find_in_journal(request);
                                return known && !known->cause.empty();
                              });
  pay_for(requests, !doubts_journal);
  for (Request& request : requests) {
    Reply& reply = replies[static_cast<std::size_t>(request.x - points.data())];
    reply = std::move(request.reply).value_or(Reply{});
    known_.insert(*request.x, reply.outputs);
  }
  return replies;
}

/// A point that another run is evaluating is awaited, not paid for again.
void Evaluator::pay_for(std::vector<Request>& requests, bool believes_journal) {
  while (std::ranges::any_of(requests, [](const Request& request) { return !request.reply; })) {
    if (interrupt_) throw Interrupted{};
    Claims claims(journal_);
    std::vector<Request*> unpaid;
    bool waits = false;
    for (Request& request : requests) {
      if (request.reply) continue;
      if (!claims.take(request.key)) {
        waits = true;
        continue;
      }
      if (journal_ != nullptr && believes_journal) request.reply = find_in_journal(request);
      if (!request.reply) unpaid.push_back(&request);
    }
    if (!unpaid.empty()) {
      call(unpaid);
    } else if (waits) {
      std::this_thread::sleep_for(std::chrono::milliseconds(2));
    }
  }
}

void Evaluator::call(const std::vector<Request*>& requests) {
  if (replays_) throw std::runtime_error(std::string(unanswered_in_replay));
  if (on_question_) {
    for (const Request* request : requests) on_question_(request->key, *request->x);
    throw Unanswered{};
  }
  if (!problem_.simulation->connect) {
    throw std::runtime_error(
        "this problem has no `command`, so it is answered by hand: 'sonde ask' prints the points that it needs next");
  }
  if (!simulator_) simulator_ = problem_.simulation->connect();
  std::vector<Vector> points;
  points.reserve(requests.size());
  for (const Request* request : requests) points.push_back(*request->x);
  const auto deliver = [&](std::size_t k, Reply reply) {
    if (journal_ != nullptr) add_to_journal(*requests[k], reply);
    requests[k]->reply = std::move(reply);
  };
  simulator_->call(points, deliver, interrupt_);
}

}  // namespace sonde
