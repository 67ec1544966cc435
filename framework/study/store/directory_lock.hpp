#pragma once

#include <filesystem>

#include <sonde/base/error.hpp>

namespace sonde {

/// Another process holds a directory's lock.
class DirectoryBusy : public InputError {
 public:
  using InputError::InputError;
};

/// The right to write to a results directory. The system withdraws it when the process ends, however it ends.
class DirectoryLock {
 public:
  /// Creates the directory if need be. Throws an InputError if it cannot, or if another process holds the lock.
  explicit DirectoryLock(const std::filesystem::path& directory);
  DirectoryLock(const DirectoryLock&) = delete;
  DirectoryLock& operator=(const DirectoryLock&) = delete;
  ~DirectoryLock();

  static std::filesystem::path file_of(const std::filesystem::path& directory) { return directory / ".lock"; }
  static bool is_held(const std::filesystem::path& directory);

 private:
  int descriptor_ = -1;
};

}  // namespace sonde
