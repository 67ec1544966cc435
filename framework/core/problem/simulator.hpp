#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <span>
#include <string>

#include <sonde/core/numbers.hpp>

namespace sonde {

/// Unwinds a whole run at the user's request.
struct Interrupted {};

/// What a simulator said of one point.
struct Reply {
  Vector outputs;         ///< The objective, then the constraints; NaN where there is none.
  std::string cause;      ///< Why an output is missing, in a few words.
  std::string text;       ///< The line that it printed.
  bool charged = true;    ///< A simulator may say that a call does not count against the budget.
  std::string diagnosis;  ///< All that is known of a failed call, on several lines. No journal keeps it.

  /// How a failed call ended, which tells whether a signal to the whole job may have caused the failure.
  enum class Exit { by_itself, with_bad_status, by_outside_signal };
  Exit exit = Exit::by_itself;

  /// A watched file that was no longer as at the start of the study; empty if all were.
  std::string changed_file;
  /// The identity that the simulator then had; empty if the files changed during the call itself.
  std::string changed_identity;
};

/// A blackbox that is slow, lives outside the process, and may take several points at once. One run uses it.
class Simulator {
 public:
  /// Gets a point's position and its reply as soon as that is there, perhaps from several threads at once.
  using Deliver = std::function<void(std::size_t, Reply)>;

  virtual ~Simulator() = default;

  /// Once `interrupt` is true, it ends its calls and throws Interrupted.
  virtual void call(std::span<const Vector> points, const Deliver& deliver, const std::atomic<bool>& interrupt) = 0;
};

/// How a problem reaches its simulator.
struct Simulation {
  std::function<std::unique_ptr<Simulator>()> connect;
  std::size_t width = 1;  ///< How many points it takes at once.

  /// All that decides an answer, apart from the point. Bounds and starts do not, so answers outlive their editing.
  std::string identity;
  std::string limits;                ///< What only decides whether a call fails, such as its time limit.
  std::vector<std::string> watched;  ///< The files whose contents are part of the identity.

  bool survives_failed_start = false;
  std::size_t confirmations = 0;  ///< For a noisy one: the most repeats that estimate the answer's value in the end.
  std::size_t block = 1;          ///< How many points go into one call.

  /// The identity under which the first release, which watched fewer files, stored the same answers.
  std::string former_identity;
  std::vector<std::string> newly_watched;  ///< The watched files that are no part of the former identity.
  std::vector<std::string> unwatched;      ///< The files and variables that the command names besides.
  bool is_opaque = false;                  ///< It may run programs that are not watched.
};

}  // namespace sonde
