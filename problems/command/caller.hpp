#pragma once

#include "framework/core/problem/simulator.hpp"
#include "framework/core/process/workspace.hpp"
#include "problems/command/answer_lines.hpp"
#include "problems/command/command.hpp"

namespace sonde {

/// Makes one call of a simulator at a time. It starts a process for each call, or keeps one for a persistent command.
class Caller {
 public:
  Caller(const Command& command, Workspace& workspace) : command_(command), workspace_(workspace) {}
  Caller(const Caller&) = delete;
  Caller& operator=(const Caller&) = delete;
  ~Caller();

  /// Returns a reply for each point. Throws Interrupted if the interrupt has made the call fail.
  std::vector<Reply> call(std::span<const Vector> points, const std::atomic<bool>& interrupt);

 private:
  /// A transcript records how a call went.
  struct Transcript {
    AnswerLines answers;
    std::string first_output;
    std::optional<std::string> failure;  ///< This is the cause, if the call has failed as a whole.
    bool is_alive = false;               ///< A persistent process has answered, and still runs.
    Reply::Exit exit = Reply::Exit::by_itself;
  };

  /// Makes one call. Returns nothing if it failed through no fault of the points, and must be made again.
  std::optional<std::vector<Reply>> try_call(std::span<const Vector> points, const std::atomic<bool>& interrupt);
  /// Tells whether a failed call should be repeated because something has removed its temporary files.
  bool has_lost_its_files();
  /// Notes whether the watched files have changed, and whether they did so during this call.
  void look_at_files();

  Process& launch(const std::string& input, const Vector& x);
  void end_process();
  Transcript read_output(Process& process, std::size_t points, const std::atomic<bool>& interrupt);
  void read_answer_file(Transcript& transcript, std::size_t points) const;
  std::vector<Reply> replies_in(const Transcript& transcript, std::size_t points) const;
  std::string diagnosis(const Transcript& transcript, const std::string& input) const;

  const Command& command_;
  Workspace& workspace_;
  std::filesystem::path base_;  ///< The paths of the current process's files begin with this.
  std::unique_ptr<Process> process_;

  // These four members belong to the current call.
  FileWatch::Contents files_before_;
  std::string changed_file_;
  bool files_are_steady_ = true;
  std::size_t losses_ = 0;  ///< The call's temporary files have vanished this often.

  bool removes_its_input_ = false;
};

}  // namespace sonde
