#pragma once

#include "framework/core/problem/simulator.hpp"
#include "framework/core/process/workspace.hpp"
#include "problems/command/answer_lines.hpp"
#include "problems/command/command.hpp"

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
    Reply::Exit exit = Reply::Exit::by_itself;
  };

  /// Gives nothing if the call was not the points' doing and must be made again.
  std::optional<std::vector<Reply>> try_call(std::span<const Vector> points, const std::atomic<bool>& interrupt);
  bool has_lost_its_files();
  void look_at_files();

  Process& launch(const std::string& input);
  void end_process();
  Transcript listen(Process& process, std::size_t points, const std::atomic<bool>& interrupt);
  void read_answer_file(Transcript& transcript, std::size_t points) const;
  std::vector<Reply> replies_in(const Transcript& transcript, std::size_t points) const;
  std::string diagnosis(const Transcript& transcript, const std::string& input) const;

  const Command& command_;
  Workspace& workspace_;
  std::filesystem::path base_;  ///< Of the paths of the current process.
  std::unique_ptr<Process> process_;

  // These four belong to the call in hand.
  FileWatch::Contents files_before_;
  std::string changed_file_;
  bool files_are_steady_ = true;
  std::size_t losses_ = 0;  ///< How often its temporary files have vanished.

  bool removes_its_input_ = false;
};

}  // namespace sonde
