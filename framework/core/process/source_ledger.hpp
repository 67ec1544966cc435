#pragma once

#include <set>

#include "framework/core/process/command_sources.hpp"

namespace sonde {

/// The first MiB of a script; nothing for a compiled program.
std::string script_text(const std::filesystem::path& path);

/// The path without links, so that a file has only one.
std::filesystem::path real_path(const std::filesystem::path& path);

/// Gathers what following a command finds, each thing once.
class SourceLedger {
 public:
  explicit SourceLedger(std::filesystem::path home) : home_(std::move(home)) {}

  /// The name is relative to the home, for a file within that.
  std::string name_of(const std::filesystem::path& path) const;

  /// Returns false for a file that is watched already, or that the command has written.
  bool watch(const std::filesystem::path& path, bool is_data = false);
  bool is_watched(const std::filesystem::path& path) const { return watched_.contains(real_path(path)); }

  void note_written(const std::filesystem::path& path) { written_.insert(real_path(path)); }
  bool is_written(const std::filesystem::path& path) const { return written_.contains(real_path(path)); }

  /// A program has run that could have made the files that come after it.
  void note_unknown_writes() { may_have_written_ = true; }

  void mention(const std::filesystem::path& path) { mentioned_.push_back(path); }
  void mention_variable(const std::string& name);
  void doubt(const std::string& reason);

  /// What the command writes follows from the rest, and would change the identity with each call, so it is left out.
  CommandSources finish();

 private:
  std::filesystem::path home_;
  CommandSources sources_;
  std::set<std::filesystem::path> watched_;
  std::set<std::filesystem::path> written_;
  std::vector<std::filesystem::path> code_;
  std::vector<std::filesystem::path> mentioned_;
  bool may_have_written_ = false;
};

}  // namespace sonde
