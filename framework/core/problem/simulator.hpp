#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <span>
#include <string>

#include <sonde/problem/problem.hpp>

namespace sonde {

/// This unwinds a whole run at the user's request.
struct Interrupted {};

/// This unwinds a run that has asked for points which nobody has answered yet.
struct Unanswered : Interrupted {};

/// A reply is what a simulator said of one point.
struct Reply {
  Vector outputs;       ///< The objective comes first, then the constraints and the responses. A missing output is NaN.
  std::string cause;    ///< It says in a few words why an output is missing.
  std::string text;     ///< This is the line that the simulator printed.
  bool charged = true;  ///< A simulator may say that a call does not count against the budget.
  std::string diagnosis;  ///< It has all that is known of a failed call, on several lines. No journal keeps it.

  /// The way in which a failed call ended tells whether a signal to the whole job may have caused the failure.
  enum class Exit { by_itself, with_bad_status, by_outside_signal };
  Exit exit = Exit::by_itself;

  /// This names a watched file that was no longer as at the start of the study, if there was one.
  std::string changed_file;
  /// The simulator then had this identity. It is empty if the files changed during the call itself.
  std::string changed_identity;

  double seconds = 0;  ///< The call took so long. Only the last reply of a block has this.
};

/// A simulator is a blackbox that is slow, lives outside the process, and may take several points at once. One run uses
/// it.
class Simulator {
 public:
  /// This gets a point's position and its reply as soon as that is there, perhaps from several threads at once.
  using Deliver = std::function<void(std::size_t, Reply)>;

  virtual ~Simulator() = default;

  /// Once `interrupt` is true, it ends its calls and throws Interrupted.
  virtual void call(std::span<const Vector> points, const Deliver& deliver, const std::atomic<bool>& interrupt) = 0;
};

/// These constraints are formulas beside a simulator. They come after its own.
struct KnownConstraints {
  /// One that bars is computed before the call, and a point that breaks it costs none.
  std::vector<bool> bars;

  /// The blackbox gets the point and then the simulator's outputs, and writes these constraints.
  std::function<Blackbox()> open;

  std::size_t size() const { return bars.size(); }
};

/// A Simulation says how a problem reaches its simulator.
struct Simulation {
  std::function<std::unique_ptr<Simulator>()> connect;  ///< A problem that is answered by hand has none.
  std::size_t width = 1;                                ///< The simulator takes so many points at once.

  /// The identity has all that decides an answer, apart from the point. Bounds and starts do not, so answers outlive
  /// their editing.
  std::string identity;
  std::string limits;                ///< These only decide whether a call fails, as a time limit does.
  std::vector<std::string> watched;  ///< The contents of these files are part of the identity.

  bool survives_failed_start = false;
  std::size_t confirmations = 0;  ///< At most so many repeats estimate a noisy answer's value in the end.
  std::size_t block = 1;          ///< So many points go into one call.

  /// The first release, which watched fewer files, stored the same answers under this identity.
  std::string former_identity;
  std::vector<std::string> newly_watched;  ///< These watched files are no part of the former identity.
  std::vector<std::string> unwatched;      ///< The command also names these files and variables.
  bool is_opaque = false;                  ///< It may run programs that are not watched.

  std::function<Reply(std::string_view line)> read;  ///< It reads the fields of one answer.
  std::vector<std::string> columns;                  ///< A table names those fields so. An ignored one has no name.
  KnownConstraints known;
  std::function<std::string(const Vector& x)> as_written;  ///< If set, points with the same text share their answer.
  std::function<Vector(const Vector& x)> as_read;  ///< If set, it gives the numbers that the simulator reads there.
};

}  // namespace sonde
