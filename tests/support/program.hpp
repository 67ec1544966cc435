#pragma once

#include <sys/types.h>

#include "tests/support/checks.hpp"
#include "tests/support/files.hpp"

namespace sonde::testing {

using Words = std::vector<std::string>;

struct Ended {
  int status;  ///< The exit status, or minus the signal that ended it.
  std::string out;
  std::string err;
};

struct Conditions {
  std::string input;
  std::size_t file_size_limit = 0;  ///< In bytes; 0 for none.
  std::string error_device;         ///< Takes standard error in place of a file.
  std::string output_device;        ///< The same for standard output.
  std::size_t memory_limit = 0;     ///< In bytes of address space; 0 for none.
  bool obeys_file_modes = false;    ///< Even root may then write only where the modes allow it.
};

/// The real program as a child process, working in a directory.
class Child {
 public:
  Child(const std::filesystem::path& directory, Words arguments, const Conditions& conditions = {});
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child();

  void signal(int number) const;
  Ended wait();

  /// What it has written to standard error so far.
  std::string errors() const { return read_file(streams_.path() / "err"); }

 private:
  Scratch streams_;
  pid_t id_ = 0;
};

/// A fixture: an empty directory in which a user calls the program.
class Shell : public Scratch {
 public:
  Ended sonde(const Words& arguments, const Conditions& conditions = {}) const {
    return Child(path(), arguments, conditions).wait();
  }

  /// Its standard output. Requires the exit status 0.
  std::string output_of(const Words& arguments, const std::string& input = {}) const;

  /// Its message. Requires the exit status 2.
  std::string refusal_of(const Words& arguments, const std::string& input = {}) const;

  std::vector<CsvRow> exported(const std::string& directory, const std::string& table) const {
    return parse_csv(output_of({"export", directory, table}));
  }
};

}  // namespace sonde::testing
