#pragma once

#include <array>
#include <filesystem>
#include <mutex>
#include <string>
#include <vector>

namespace sonde {

struct WatchedFile {
  std::string name;  ///< The name that messages use.
  std::filesystem::path path;
  bool may_be_written = false;  ///< The calls themselves could change it, as a build before the simulator would.
};

/// Notices when files change while a program is called again and again. All threads may share one.
class FileWatch {
 public:
  struct Contents {
    std::string digest;   ///< It covers the contents of all the files, and none of their names.
    std::string changed;  ///< The name of a file that is not as it was at first; empty if there is none.
  };

  explicit FileWatch(const std::vector<WatchedFile>& files);

  const std::string& first_digest() const { return first_digest_; }

  /// A look at many files takes time, so they are looked at less often.
  double seconds_between_looks() const { return 0.05 + 1e-3 * static_cast<double>(entries_.size()); }

  /// Throws a std::runtime_error once a file has changed that the calls cannot have written.
  Contents look();

  /// A file that stays the same through a few calls is not written by them.
  void count_call();

 private:
  /// The device, the inode, the size and the two times of a file, by which a look spares reading it.
  using Stamp = std::array<std::int64_t, 5>;

  struct Entry {
    WatchedFile file;
    Stamp stamp;
    std::string first_digest;
    std::string digest;
    bool has_changed = false;
  };

  static Stamp stamp_of(const std::filesystem::path& path);
  void refresh(Entry& entry) const;
  std::string digest_of_entries() const;

  std::mutex mutex_;
  std::vector<Entry> entries_;
  std::string first_digest_;
  std::size_t calls_ = 0;
};

}  // namespace sonde
