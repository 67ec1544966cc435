#pragma once

#include <filesystem>

#include "framework/core/base/digest.hpp"
#include "framework/core/problem/point_labels.hpp"
#include "framework/core/problem/simulator.hpp"
#include "framework/core/process/file_watch.hpp"
#include "problems/command/deck.hpp"
#include "problems/command/output_fields.hpp"

namespace sonde {

// A command's `block` and `parallel` may be at most these.
inline constexpr double max_block_size = 1e6;
inline constexpr double max_parallel_calls = 200;

/// A command says how to call a user's simulator.
struct Command {
  enum class Answer { first_line, last_line, file };

  std::string text;                 ///< The user wrote this.
  std::filesystem::path directory;  ///< The problem's file lies in this directory.
  std::filesystem::path working_directory;
  std::vector<Field> fields;
  Answer answer = Answer::first_line;
  std::string marker;
  double timeout = infinity;
  std::size_t block = 1;
  std::size_t parallel = 1;
  bool persistent = false;

  std::string script;                  ///< The shell runs this: the text, with a shell variable for each placeholder.
  std::vector<Placeholder> arguments;  ///< These fill SONDE_VALUE_1 and so on.
  std::vector<Deck> decks;
  bool gets_file = true;  ///< The name of the point's file is added to the script.
  PointLabels labels;
  std::string launcher;           ///< This command, such as srun, starts the shell.
  std::filesystem::path scratch;  ///< The calls' files lie here, or else among the temporary ones.

  // A private directory holds links to what the command names, and copies of the files that the problem lists.
  bool private_directory = false;
  std::vector<std::filesystem::path> linked;
  std::vector<std::filesystem::path> copied;

  std::string settings;  ///< This holds all that decides an answer, apart from the point and the watched files.
  std::shared_ptr<FileWatch> watch;

  /// Returns the key under which the journal keeps answers, given the contents of the watched files.
  std::string identity_with(const std::string& digest_of_files) const {
    return digest(settings + digest_of_files).hex();
  }
};

/// Makes the simulators of a problem's runs. Together they make at most `most_calls` calls at a time.
std::function<std::unique_ptr<Simulator>()> simulator_factory(Command command, std::size_t most_calls);

}  // namespace sonde
