#pragma once

#include <sys/types.h>

#include <array>
#include <atomic>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "framework/core/base/descriptor.hpp"

namespace sonde {

/// A shell in a process group of its own, with pipes for its three streams. The destructor kills the shell and all its
/// descendants.
class Process {
 public:
  struct Launch {
    std::string script;
    std::vector<std::string> arguments;  ///< They become $1 and so on, which the shell never parses.
    std::filesystem::path directory;
    std::vector<std::string> environment;  ///< These NAME=value settings join this process's own.

    /// The tag is a value of SONDE_CALL that no other process has. It identifies the descendants that have left the
    /// group.
    std::string tag;

    /// A launcher such as srun must be told to end, and given time for it, or its remote processes would live on.
    bool needs_notice = false;
  };

  /// A listener takes the next bytes of standard output, and returns whether it has had enough.
  using Listener = std::function<bool(std::string_view bytes)>;

  enum class Wait { listener_done, exited, timed_out, interrupted };

  explicit Process(const Launch& launch);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  /// Queues bytes for its standard input, and sends what fits.
  void send(std::string_view bytes);
  void close_input();

  /// Hands standard output to the listener until it has had enough, the shell exits, the time is up or `interrupt` is
  /// true.
  Wait wait(const Listener& listener, double seconds, const std::atomic<bool>& interrupt);

  /// Describes how the shell has failed, by its signal or as in "exit status 3". Returns nothing unless it has exited
  /// and failed.
  std::optional<std::string> failure() const;

  /// Whether it died of a signal with which a user or a scheduler ends a job, or its shell says that its command did.
  bool was_told_to_end() const;

  /// The end of what it has written to standard error.
  const std::string& errors() const { return errors_; }

 private:
  struct Pipe {
    Pipe();

    Descriptor read_end;
    Descriptor write_end;
  };

  bool has_exited();
  void flush_input();

  /// Hands the bytes that a pipe has ready to the listener, and returns their number. Sets `enough` if the listener
  /// says so.
  static std::size_t receive(Pipe& pipe, const Listener& listener, bool& enough);

  // The input's read end stays open here too, so that writing to a dead child raises no SIGPIPE.
  Pipe input_;
  Pipe output_;
  Pipe error_;
  pid_t id_ = 0;
  Descriptor exit_;  ///< It becomes readable once the shell has exited. Linux before 5.3 has none.
  std::string tag_;
  bool needs_notice_;
  std::string unsent_;
  std::string errors_;
  std::optional<std::pair<int, int>> end_;  ///< The pair tells how the shell ended, and its status or signal.
};

}  // namespace sonde
