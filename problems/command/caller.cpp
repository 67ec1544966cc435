#include "problems/command/caller.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <fstream>
#include <thread>

#include "framework/core/base/stopwatch.hpp"
#include "framework/core/base/words.hpp"
#include "problems/command/identity.hpp"

namespace sonde {
namespace {

namespace fs = std::filesystem;

fs::path input_file(const fs::path& base) { return base.string() + ".txt"; }
fs::path answer_file(const fs::path& base) { return base.string() + ".txt.output"; }

/// Creates a private directory with the command's decks, links and copies, and returns it. It lies so deep that names
/// which begin with ".." stay below the base.
fs::path make_private_directory(const fs::path& base, const Command& command, const Vector& x) {
  fs::path directory = base;
  for (const auto* names : {&command.linked, &command.copied}) {
    for (const fs::path& name : *names) {
      for (auto ups = std::count(name.begin(), name.end(), ".."); ups > 0; --ups) directory /= "work";
    }
  }
  create_directories(directory);
  // The decks come first, so that none is written through a link into the user's own files.
  for (const Deck& deck : command.decks) deck.write(directory, x);
  for (const auto* names : {&command.copied, &command.linked}) {
    for (const fs::path& name : *names) {
      const fs::path place = (directory / name).lexically_normal();
      const bool holds_deck =
          std::ranges::any_of(command.decks, [&](const Deck& deck) { return lies_within(deck.name(), name); });
      if (name.is_absolute() || (exists(place) && !holds_deck)) continue;
      create_directories(place.parent_path());
      if (names == &command.linked && !holds_deck) {
        create_symlink(command.directory / name, place);
      } else {
        copy(command.directory / name, place, fs::copy_options::recursive | fs::copy_options::skip_existing);
      }
    }
  }
  return directory;
}

/// After so many losses of its temporary files in a row, a call counts as failed.
constexpr std::size_t most_losses = 5;

/// A diagnosis quotes at most this many bytes of each text.
constexpr std::size_t longest_excerpt = 1000;

/// Waits briefly for the signal that has ended a simulator to reach sonde too. A scheduler signals the processes of a
/// job one after another, and sonde may die of its own signal before it can say anything.
void await_own_signal(const std::atomic<bool>& interrupt) {
  constexpr double seconds_of_grace = 1;
  for (const Stopwatch waited; waited.seconds() < seconds_of_grace && !interrupt;)
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
}

/// Formats one entry of a diagnosis, with its further lines indented under its first.
std::string excerpt(const char* title, std::string_view text) {
  constexpr std::size_t title_width = 11;
  std::string lines = printable(text.substr(0, longest_excerpt));
  while (lines.ends_with('\n')) lines.pop_back();
  for (std::size_t end = lines.find('\n'); end != std::string::npos; end = lines.find('\n', end + 1))
    lines.insert(end + 1, 2 + title_width, ' ');
  return fmt::format("  {:<{}}{}\n", title, title_width, lines.empty() ? "(nothing)" : lines);
}

}  // namespace

Caller::~Caller() {
  if (process_ && command_.persistent) {
    // Closing its input asks the simulator to exit.
    constexpr double seconds_to_exit = 1;
    process_->close_input();
    const std::atomic<bool> never = false;
    process_->wait([](std::string_view /*bytes*/) { return false; }, seconds_to_exit, never);
  }
  end_process();
}

Process& Caller::launch(const std::string& input, const Vector& x) {
  base_ = workspace_.new_path();
  Process::Launch launch{
      .script = command_.script + (command_.gets_file ? " \"$1\"" : ""),
      .directory = command_.private_directory ? make_private_directory(base_, command_, x) : command_.working_directory,
      .environment = {"SONDE_DIRECTORY=" + command_.directory.string()},
      .tag = base_,
      .needs_notice = !command_.launcher.empty()};
  for (const Placeholder& argument : command_.arguments)
    launch.environment.push_back(
        fmt::format("SONDE_VALUE_{}={}", launch.environment.size(), argument.text_of(x[argument.variable()])));
  if (!command_.launcher.empty())
    launch.script = fmt::format("exec {} sh -c {} sh \"$@\"", command_.launcher, shell_quoted(launch.script));
  if (!command_.persistent) {
    std::ofstream file(input_file(base_));
    if (!(file << input).flush())
      throw std::system_error(errno, std::generic_category(), "cannot write " + input_file(base_).string());
    launch.arguments = {input_file(base_)};
  }
  process_ = std::make_unique<Process>(launch);
  if (!command_.persistent) process_->close_input();
  return *process_;
}

void Caller::end_process() {
  if (!process_) return;
  process_.reset();
  std::error_code ignored;  // The workspace removes whatever is left.
  for (const fs::path& path : {input_file(base_), answer_file(base_), base_}) remove_all(path, ignored);
}

std::vector<Reply> Caller::call(std::span<const Vector> points, const std::atomic<bool>& interrupt) {
  for (losses_ = 0;;) {
    try {
      if (std::optional<std::vector<Reply>> replies = try_call(points, interrupt)) return std::move(*replies);
    } catch (const std::length_error& error) {
      // A value is too wide for its deck.
      std::vector<Reply> failures(points.size(), failed_reply(command_.fields, error.what()));
      return failures;
    } catch (const std::system_error& error) {
      // The workspace may vanish while the call's files are being written.
      if (error.code() != std::errc::no_such_file_or_directory || ++losses_ > most_losses) throw;
    }
  }
}

void Caller::look_at_files() {
  const FileWatch::Contents now = command_.watch->look();
  if (changed_file_.empty()) changed_file_ = now.changed;
  files_are_steady_ = files_are_steady_ && now.digest == files_before_.digest;
}

bool Caller::has_lost_its_files() {
  std::error_code error;
  const bool has_files = !command_.persistent || command_.private_directory;
  if (!has_files) return false;
  const bool directory_is_gone =
      !exists(base_.parent_path(), error) || (command_.private_directory && !exists(base_, error));
  if (directory_is_gone) return ++losses_ <= most_losses;
  const bool input_is_gone = !command_.persistent && !exists(input_file(base_), error);
  if (!input_is_gone) return false;
  // A simulator that moves its own input away does so at each call, unlike a cleaner of temporary files.
  removes_its_input_ = removes_its_input_ || ++losses_ > 1;
  return !removes_its_input_;
}

std::optional<std::vector<Reply>> Caller::try_call(std::span<const Vector> points, const std::atomic<bool>& interrupt) {
  files_before_ = command_.watch->look();
  changed_file_ = files_before_.changed;
  files_are_steady_ = true;

  std::string input;
  for (const Vector& x : points) input += command_.labels.values_line(x) + '\n';
  const bool is_reused = process_ != nullptr;
  Process& process = is_reused ? *process_ : launch(input, points.front());
  if (command_.persistent) process.send(input);

  Transcript transcript = read_output(process, points.size(), interrupt);
  if (command_.answer == Command::Answer::file && !transcript.failure) read_answer_file(transcript, points.size());

  std::vector<Reply> replies = replies_in(transcript, points.size());
  const bool has_failures = std::ranges::any_of(replies, [](const Reply& reply) { return !reply.cause.empty(); });
  for (Reply& reply : replies) {
    if (!reply.cause.empty()) reply.diagnosis = diagnosis(transcript, input);
    // A pipeline whose first program is killed ends with the status 0 of its last, and prints nothing.
    const bool is_silent = !reply.cause.empty() && !transcript.failure && transcript.answers.lines().empty();
    reply.exit = is_silent ? Reply::Exit::with_bad_status : transcript.exit;
    reply.changed_file = changed_file_;
    if (!changed_file_.empty() && files_are_steady_)
      reply.changed_identity = command_.identity_with(files_before_.digest);
  }
  const bool is_lost = has_failures && has_lost_its_files();
  const bool succeeded_without_input = !has_failures && !command_.persistent && !exists(input_file(base_));
  if (succeeded_without_input) removes_its_input_ = exists(base_.parent_path());
  command_.watch->count_call();
  // After a line that is no answer, the next could belong to the wrong point.
  const bool is_in_step = std::ranges::all_of(transcript.answers.lines(), [&](const std::string& line) {
    return words_of(line).size() == command_.fields.size();
  });
  const bool can_serve_next_call = transcript.is_alive && is_in_step && !is_lost && !interrupt;
  if (!can_serve_next_call) end_process();
  // A signal to the whole job reaches the simulator too, and that failure is not the point's.
  if (transcript.exit == Reply::Exit::by_outside_signal) await_own_signal(interrupt);
  if (has_failures && interrupt) throw Interrupted{};
  // A persistent simulator may have exited after its previous answer, which is no failure of these points.
  const bool had_left = is_reused && !process_ && !transcript.failure && transcript.answers.lines().empty();
  return had_left || is_lost ? std::nullopt : std::optional(std::move(replies));
}

Caller::Transcript Caller::read_output(Process& process, std::size_t points, const std::atomic<bool>& interrupt) {
  Transcript transcript{.answers = {points, command_.answer == Command::Answer::last_line, command_.marker}};
  const auto take_bytes = [&](std::string_view bytes) {
    if (transcript.first_output.size() < longest_excerpt) transcript.first_output += bytes.substr(0, longest_excerpt);
    transcript.answers.add(bytes);
    return command_.persistent && transcript.answers.is_complete();
  };
  // An edit may be undone before the call ends, so the watched files are checked during the call too.
  const Stopwatch stopwatch;
  Process::Wait end = Process::Wait::timed_out;
  do {
    const double seconds = std::min(command_.timeout - stopwatch.seconds(), command_.watch->seconds_between_looks());
    end = process.wait(take_bytes, seconds, interrupt);
    look_at_files();
  } while (end == Process::Wait::timed_out && stopwatch.seconds() < command_.timeout);
  transcript.answers.close();
  transcript.is_alive = end == Process::Wait::listener_done;
  if (end == Process::Wait::exited) transcript.failure = process.failure();
  if (transcript.failure)
    transcript.exit = process.was_told_to_end() ? Reply::Exit::by_outside_signal : Reply::Exit::with_bad_status;
  if (end == Process::Wait::timed_out) transcript.failure = fmt::format("no answer within {} s", command_.timeout);
  if (end == Process::Wait::interrupted) transcript.failure = "interrupted";
  return transcript;
}

void Caller::read_answer_file(Transcript& transcript, std::size_t points) const {
  std::error_code error;
  if (!is_regular_file(answer_file(base_), error)) {
    transcript.failure = "it wrote no file named as its input with .output added";
    return;
  }
  transcript.answers = {points, false, command_.marker};
  std::ifstream file(answer_file(base_), std::ios::binary);
  std::string block(1U << 16U, '\0');
  while (file && !transcript.answers.is_complete()) {
    file.read(block.data(), std::ssize(block));
    transcript.answers.add(std::string_view(block).substr(0, static_cast<std::size_t>(file.gcount())));
  }
  transcript.answers.close();
}

std::vector<Reply> Caller::replies_in(const Transcript& transcript, std::size_t points) const {
  const auto& lines = transcript.answers.lines();
  // Counted from the end, too few lines cannot be matched to their points.
  const bool are_matched = command_.answer != Command::Answer::last_line || transcript.answers.is_complete();
  const std::string missing = command_.marker.empty() ? "no line of output" : "no line that begins with the marker";
  std::vector<Reply> replies;
  for (std::size_t k = 0; k < points; ++k) {
    const bool has_line = !transcript.failure && are_matched && k < lines.size();
    replies.push_back(has_line ? parse_answer(lines[k], command_.fields)
                               : failed_reply(command_.fields, transcript.failure.value_or(missing)));
  }
  return replies;
}

std::string Caller::diagnosis(const Transcript& transcript, const std::string& input) const {
  const auto& lines = transcript.answers.lines();
  return fmt::format("  command:   {}{}\n  directory: {}\n", command_.text, command_.gets_file ? " FILE" : "",
                     command_.private_directory
                         ? "a new one, with the decks, what the command names, and what `files` lists"
                         : command_.working_directory.string()) +
         excerpt("input:", input) +
         excerpt("ended:", transcript.failure.value_or(transcript.is_alive ? "not yet" : "exit status 0")) +
         excerpt("output:", transcript.first_output) + excerpt("errors:", process_->errors()) +
         excerpt("fields:", fmt::format("{} found, {} expected", lines.empty() ? 0 : words_of(lines.front()).size(),
                                        command_.fields.size()));
}

}  // namespace sonde
