#pragma once

#include "tests/support/program.hpp"

namespace sonde::testing {

/// A fixture: a user's folder with simulators in it. At its end, no process of theirs and no temporary file may be
/// left.
class Workshop : public Shell {
 public:
  Workshop();
  Workshop(const Workshop&) = delete;
  Workshop& operator=(const Workshop&) = delete;
  ~Workshop();

  /// An executable shell script. It finds its point in $x, $y and $z, and may note its calls with `log`.
  void script(const std::string& name, const std::string& body) const;

  /// The lines that `log` has written.
  std::vector<std::string> calls() const;

  /// Runs `sonde solve` on a problem in YAML, with its results in r.
  Ended solve(const std::string& problem, Words more = {}) const;

  /// Removes the results of `solve` and the lines of `log`.
  void forget_runs() const;

  /// Waits for ten seconds at most.
  static bool eventually(const std::function<bool()>& holds);

  /// Whether no process works in the folder or in the temporary directory, and the latter is empty.
  bool is_tidy() const;

 private:
  Scratch temporary_;
  std::string outer_temporary_;
};

/// The value after "key: " on a line.
std::string field_of(const std::string& text, const std::string& key);

}  // namespace sonde::testing
