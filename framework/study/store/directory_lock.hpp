#pragma once

#include <filesystem>

#include <sonde/base/error.hpp>

#include "framework/core/base/descriptor.hpp"

namespace sonde {

/// Another process holds a directory's lock.
class DirectoryBusy : public InputError {
 public:
  explicit DirectoryBusy(const std::filesystem::path& busy)
      : InputError({busy}, "another 'sonde run' is writing there; wait for it, or choose another --out"),
        directory(busy) {}

  std::filesystem::path directory;
};

/// The right to write to a results directory. The system withdraws it when the process ends, however it ends.
class DirectoryLock {
 public:
  /// Creates the directory if need be. Throws an InputError if it cannot, or if another process holds the lock.
  explicit DirectoryLock(const std::filesystem::path& directory);

  static std::filesystem::path file_of(const std::filesystem::path& directory) { return directory / ".lock"; }
  static bool is_held(const std::filesystem::path& directory);

 private:
  Descriptor descriptor_;
};

}  // namespace sonde
