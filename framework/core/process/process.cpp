#include "framework/core/process/process.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <spawn.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstring>
#include <fstream>
#include <utility>

#include "framework/core/base/stopwatch.hpp"

namespace sonde {
namespace {

/// A shell whose command dies of a signal exits with this status plus the signal's number.
constexpr int signal_status_offset = 128;

std::vector<char*> pointers_to(std::vector<std::string>& texts) {
  std::vector<char*> pointers;
  pointers.reserve(texts.size() + 1);
  for (std::string& text : texts) pointers.push_back(text.data());
  return pointers;
}

/// Starts /bin/sh in a new process group, with `streams` as its standard input, output and error.
pid_t spawn_shell(const Process::Launch& launch, const std::array<int, 3>& streams) {
  std::vector<std::string> words{"sh", "-c", launch.script, "sh"};
  words.insert(words.end(), launch.arguments.begin(), launch.arguments.end());
  std::vector<char*> arguments = pointers_to(words);
  arguments.push_back(nullptr);

  std::vector<std::string> settings = launch.environment;
  settings.push_back("SONDE_CALL=" + launch.tag);
  std::vector<char*> environment = pointers_to(settings);
  for (char** setting = environ; *setting != nullptr; ++setting) {
    const std::string_view inherited(*setting);
    const auto overrides = [&](const std::string& own) {
      return inherited.starts_with(std::string_view(own).substr(0, own.find('=') + 1));
    };
    if (std::ranges::none_of(settings, overrides)) environment.push_back(*setting);
  }
  environment.push_back(nullptr);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (std::size_t stream = 0; stream < streams.size(); ++stream)
    posix_spawn_file_actions_adddup2(&actions, streams[stream], static_cast<int>(stream));
  posix_spawn_file_actions_addchdir_np(&actions, launch.directory.c_str());

  // The signals are reset, since the shell would inherit those that are blocked or ignored.
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t signals;
  sigemptyset(&signals);
  posix_spawnattr_setsigmask(&attributes, &signals);
  for (const int signal : {SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM, SIGXFSZ, SIGCHLD}) sigaddset(&signals, signal);
  posix_spawnattr_setsigdefault(&attributes, &signals);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);

  pid_t id = 0;
  const int error = posix_spawn(&id, "/bin/sh", &actions, &attributes, arguments.data(), environment.data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0)
    throw std::system_error(error, std::generic_category(), "cannot start a shell in " + launch.directory.string());
  return id;
}

/// Kills each process that has the tag in its environment, and returns whether there was one.
bool kill_tagged(const std::string& tag) {
  const std::string setting = '\0' + ("SONDE_CALL=" + tag) + '\0';
  bool found = false;
  std::error_code error;
  for (std::filesystem::directory_iterator entry("/proc", error); entry != decltype(entry){}; entry.increment(error)) {
    const auto id = static_cast<pid_t>(std::strtol(entry->path().filename().c_str(), nullptr, 10));
    if (id <= 0) continue;
    std::ifstream file(entry->path() / "environ", std::ios::binary);
    std::string environment(1, '\0');
    for (std::string one; std::getline(file, one, '\0');) environment += one + '\0';
    if (environment.find(setting) != std::string::npos && kill(id, SIGKILL) == 0) found = true;
  }
  return found;
}

}  // namespace

Process::Pipe::Pipe() {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) throw std::system_error(errno, std::generic_category(), "cannot make a pipe");
  read_end.reset(ends[0]);
  write_end.reset(ends[1]);
}

Process::Process(const Launch& launch)
    : id_(spawn_shell(launch, {input_.read_end.get(), output_.write_end.get(), error_.write_end.get()})),
      tag_(launch.tag),
      needs_notice_(launch.needs_notice) {
  exit_.reset(static_cast<int>(syscall(SYS_pidfd_open, id_, 0)));
  output_.write_end.reset();
  error_.write_end.reset();
  for (const Descriptor* own : {&input_.write_end, &output_.read_end, &error_.read_end})
    fcntl(own->get(), F_SETFL, O_NONBLOCK);
}

Process::~Process() {
  if (needs_notice_ && !has_exited()) {
    constexpr double seconds_of_notice = 5;
    const std::atomic<bool> never = false;
    kill(id_, SIGTERM);
    wait([](std::string_view /*bytes*/) { return false; }, seconds_of_notice, never);
  }
  // The shell is reaped last, since no other process can have its id until then.
  kill(-id_, SIGKILL);
  // The search for descendants is slow, so it is skipped where the shell has exited and nothing holds its pipes.
  const bool ended_cleanly = end_ && output_.read_end.get() < 0 && error_.read_end.get() < 0;
  // One look is not enough: in the middle of an exec, a process shows no environment.
  constexpr int empty_looks_needed = 3;
  constexpr int most_looks = 30;
  constexpr useconds_t microseconds_between_looks = 2000;
  for (int look = 0, empty_looks = 0; !ended_cleanly && look < most_looks && empty_looks < empty_looks_needed; ++look) {
    empty_looks = kill_tagged(tag_) ? 0 : empty_looks + 1;
    usleep(microseconds_between_looks);
  }
  while (waitpid(id_, nullptr, 0) < 0 && errno == EINTR) {
  }
}

void Process::send(std::string_view bytes) {
  unsent_ += bytes;
  flush_input();
}

void Process::flush_input() {
  const ssize_t sent = unsent_.empty() ? 0 : write(input_.write_end.get(), unsent_.data(), unsent_.size());
  if (sent > 0) unsent_.erase(0, static_cast<std::size_t>(sent));
}

void Process::close_input() {
  unsent_.clear();
  input_.write_end.reset();
}

bool Process::has_exited() {
  siginfo_t about{};
  if (!end_ && waitid(P_PID, static_cast<id_t>(id_), &about, WEXITED | WNOHANG | WNOWAIT) == 0 && about.si_pid == id_) {
    end_ = {about.si_code, about.si_status};
  }
  return end_.has_value();
}

std::size_t Process::receive(Pipe& pipe, const Listener& listener, bool& enough) {
  if (pipe.read_end.get() < 0) return 0;
  constexpr std::size_t pipe_capacity = std::size_t{1} << 16U;  // This is Linux's default.
  std::array<char, pipe_capacity> block;
  const ssize_t count = read(pipe.read_end.get(), block.data(), block.size());
  if (count == 0) pipe.read_end.reset();
  if (count <= 0) return 0;
  enough = listener({block.data(), static_cast<std::size_t>(count)}) || enough;
  return static_cast<std::size_t>(count);
}

Process::Wait Process::wait(const Listener& listener, double seconds, const std::atomic<bool>& interrupt) {
  const Listener keep_errors = [this](std::string_view bytes) {
    constexpr std::size_t bytes_kept = 1000;
    errors_ += bytes;
    errors_.erase(0, errors_.size() - std::min(errors_.size(), bytes_kept));
    return false;
  };
  const Stopwatch stopwatch;
  // Naps are in nanoseconds. The interrupt is looked at between two of them.
  constexpr long shortest_nap = 20'000;
  constexpr long longest_nap = 20'000'000;
  // A descendant that goes on writing must not prolong the wait for ever.
  constexpr std::size_t most_bytes_after_exit = std::size_t{4} << 20U;
  long nap = shortest_nap;
  std::size_t after_exit = 0;
  for (bool enough = false;;) {
    // The shell's exit ends the wait, since a child of its own may keep the pipes open. They are emptied first.
    const bool exited = has_exited();
    const std::size_t received = receive(output_, listener, enough) + receive(error_, keep_errors, enough);
    if (enough) return Wait::listener_done;
    if (exited) {
      after_exit += received;
      if (received == 0 || after_exit > most_bytes_after_exit) return Wait::exited;
      continue;
    }
    if (interrupt) return Wait::interrupted;
    if (stopwatch.seconds() > seconds) return Wait::timed_out;
    flush_input();
    std::array<pollfd, 4> streams{{{output_.read_end.get(), POLLIN},
                                   {error_.read_end.get(), POLLIN},
                                   {unsent_.empty() ? -1 : input_.write_end.get(), POLLOUT},
                                   {exit_.get(), POLLIN}}};
    // With both pipes closed, the exit is usually microseconds away.
    const bool is_silent = streams[0].fd < 0 && streams[1].fd < 0 && exit_.get() < 0;
    const timespec timeout{0, is_silent ? std::exchange(nap, std::min(2 * nap, longest_nap)) : longest_nap};
    ppoll(streams.data(), streams.size(), &timeout, nullptr);
  }
}

std::optional<std::string> Process::failure() const {
  const auto [how, number] = end_.value_or(std::pair{CLD_EXITED, 0});
  if (how != CLD_EXITED)
    return fmt::format("killed by signal {} ({})", number,
                       sigdescr_np(number) != nullptr ? sigdescr_np(number) : "unknown");
  if (number == 0) return std::nullopt;
  const char* signal = number > signal_status_offset ? sigdescr_np(number - signal_status_offset) : nullptr;
  return fmt::format("exit status {}{}", number, signal != nullptr ? fmt::format(" ({})", signal) : "");
}

bool Process::was_told_to_end() const {
  const auto [how, number] = end_.value_or(std::pair{CLD_EXITED, 0});
  const int signal = how == CLD_EXITED ? number - signal_status_offset : number;
  constexpr std::array ending_signals{SIGHUP, SIGINT, SIGQUIT, SIGKILL, SIGTERM, SIGUSR1, SIGUSR2, SIGXCPU};
  return std::ranges::count(ending_signals, signal) > 0;
}

}  // namespace sonde
