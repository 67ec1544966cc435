#pragma once

#include <filesystem>

#include "sonde/core/simulator.hpp"
#include "sonde/problems/command/output_fields.hpp"

namespace sonde {

/// How to call a user's simulator.
struct Command {
  enum class Answer { first_line, last_line, file };

  std::string text;  ///< For the shell.
  std::filesystem::path directory;
  std::vector<Field> fields;
  Answer answer = Answer::first_line;
  std::string marker;
  double timeout = infinity;
  std::size_t block = 1;
  std::size_t parallel = 1;
  bool persistent = false;

  // A private directory holds links to what the command names, and copies of the files that the problem lists.
  bool private_directory = false;
  std::vector<std::filesystem::path> linked;
  std::vector<std::filesystem::path> copied;
};

/// Makes the simulators of a problem's runs. Together they make at most `most_calls` calls at a time.
std::function<std::unique_ptr<Simulator>()> connector(Command command, std::size_t most_calls);

}  // namespace sonde
