#pragma once

#include "sonde/core/simulator.hpp"
#include "sonde/core/workspace.hpp"
#include "sonde/problems/command/answer_lines.hpp"
#include "sonde/problems/command/command.hpp"

namespace sonde {

/// Makes one call at a time: of a new process, or of the one that it keeps for a persistent command.
class Caller {
 public:
  Caller(const Command& command, Workspace& workspace) : command_(command), workspace_(workspace) {}
  Caller(const Caller&) = delete;
  Caller& operator=(const Caller&) = delete;
  ~Caller();

  /// A reply for each point. Throws Interrupted.
  std::vector<Reply> call(std::span<const Vector> points, const std::atomic<bool>& interrupt);

 private:
  /// How a call went.
  struct Transcript {
    AnswerLines answers;
    std::string first_output;
    std::optional<std::string> failure;  ///< Of the whole call.
    bool is_alive = false;
  };

  Process& launch(const std::string& input);
  void end_process();
  Transcript listen(Process& process, std::size_t points, const std::atomic<bool>& interrupt) const;
  void read_answer_file(Transcript& transcript, std::size_t points) const;
  std::vector<Reply> replies_in(const Transcript& transcript, std::size_t points) const;
  std::string diagnosis(const Transcript& transcript, const std::string& input) const;

  const Command& command_;
  Workspace& workspace_;
  std::filesystem::path base_;  ///< Of the paths of the current process.
  std::unique_ptr<Process> process_;
};

}  // namespace sonde
