#pragma once

#include <sys/types.h>

#include <array>
#include <atomic>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace sonde {

/// A shell in a process group of its own, with pipes for its three streams. Its end is the end of its whole tree.
class Process {
 public:
  struct Launch {
    std::string script;
    std::vector<std::string> arguments;  ///< $1 and so on, which the shell never parses.
    std::filesystem::path directory;
    std::vector<std::string> environment;  ///< NAME=value, beside this process's own.

    /// A value of SONDE_CALL that no other process has. It finds the descendants that have left the group.
    std::string tag;
  };

  /// Takes standard output. Returns whether that is enough.
  using Listener = std::function<bool(std::string_view bytes)>;

  enum class Wait { heard_enough, exited, timed_out, interrupted };

  explicit Process(const Launch& launch);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  /// Queues bytes for its standard input, and sends what fits.
  void send(std::string_view bytes);
  void close_input();

  Wait wait(const Listener& listener, double seconds, const std::atomic<bool>& interrupt);

  /// Once it has exited: "exit status 3" or the signal; nothing for success.
  std::optional<std::string> complaint() const;

  /// Whether it died of a signal with which a user or a scheduler ends a job, or its shell says that its command did.
  bool was_told_to_end() const;

  /// The end of what it has written to standard error.
  const std::string& errors() const { return errors_; }

 private:
  class Descriptor {
   public:
    Descriptor() = default;
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor() { reset(); }

    int get() const { return number_; }
    void reset(int number = -1);

   private:
    int number_ = -1;
  };

  struct Pipe {
    Pipe();

    Descriptor read_end;
    Descriptor write_end;
  };

  bool has_exited();
  void flush_input();

  /// Returns how many bytes came.
  static std::size_t receive(Pipe& pipe, const Listener& listener, bool& enough);

  // The input's read end stays open here too, so that writing to a dead child raises no SIGPIPE.
  Pipe input_;
  Pipe output_;
  Pipe error_;
  pid_t id_ = 0;
  Descriptor exit_;  ///< Readable once it has exited. Linux before 5.3 has none.
  std::string tag_;
  std::string unsent_;
  std::string errors_;
  std::optional<std::pair<int, int>> end_;  ///< How it ended, and its status or signal.
};

}  // namespace sonde
