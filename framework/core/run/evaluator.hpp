#pragma once

#include <deque>
#include <mutex>
#include <unordered_map>

#include "framework/core/base/stopwatch.hpp"
#include "framework/core/problem/known_outputs.hpp"
#include "framework/core/problem/simulator.hpp"
#include "framework/core/run/journal.hpp"
#include "framework/core/run/run.hpp"

namespace sonde {

/// All of a problem's noise in one run comes from this stream.
Random noise_stream(const Problem& problem, const RunOptions& options);

/// An evaluator gets a problem's outputs for one run: from its function, or from the journal and else from its
/// simulator. It adds the noise that a study has laid on the problem.
class Evaluator {
 public:
  /// Only the seed, the interrupt, the journal, the replay and the questions of the options count.
  Evaluator(const Problem& problem, const RunOptions& options, const Random& noise);
  Evaluator(const Evaluator&) = delete;
  Evaluator& operator=(const Evaluator&) = delete;

  /// After an interrupt, it takes back the latest failures, which the same signal may have caused.
  ~Evaluator();

  /// The reply is valid until the next call.
  const Reply& reply_to(const Vector& x);

  /// The simulator gets these points together. A failure of all the `starts` is usually a mistake that has been mended
  /// since, so those are called again even if the journal has them.
  std::vector<Reply> replies_to(const std::vector<Vector>& points, bool starts = false);

  /// This gives the outputs of a point that a known constraint keeps from the simulator, and is empty for any other.
  Vector outputs_if_barred(const Vector& x) const { return known_.of_barred(x); }
  KnownValues barring_constraints(const Vector& x) const { return known_.barring_constraints(x); }

 private:
  struct Request {
    const Vector* x;
    std::string question;  ///< It has the point's digest and, under noise, the seed and the repeat.
    Digest key;
    std::optional<Reply> reply;
  };

  struct Filed {
    Digest key;
    Reply::Exit exit;
    Stopwatch age;
  };

  Disturbance disturbance_at(const Vector& x);
  std::vector<Reply> simulate(const std::vector<Vector>& points, bool starts);
  Request request_for(const Vector& x);
  std::optional<Reply> find_in_journal(const Request& request) const;
  void add_to_journal(const Request& request, const Reply& reply);
  void pay_for(std::vector<Request>& requests, bool believes_journal);
  void call(const std::vector<Request*>& requests);

  const Problem& problem_;
  std::uint64_t seed_;
  const std::atomic<bool>& interrupt_;
  Journal* journal_;
  bool replays_;
  QuestionObserver on_question_;
  KnownOutputs known_;
  Random added_noise_;
  std::size_t disturbances_ = 0;
  Blackbox function_;
  std::unique_ptr<Simulator> simulator_;
  Reply reply_;
  std::unordered_map<Digest, std::size_t, Digest::Hash> repeats_;
  std::mutex latest_mutex_;
  std::deque<Filed> latest_;  ///< It has a reply for each call that one signal could have met.
};

}  // namespace sonde
