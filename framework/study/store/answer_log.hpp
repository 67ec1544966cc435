#pragma once

#include "framework/core/base/descriptor.hpp"
#include "framework/study/store/journal_row.hpp"

namespace sonde {

/// The latest answers of quick simulators wait in this file beside the store. A row costs one small write here, where a
/// commit would lock the store and write whole pages. No end of the process loses a row once it has been appended.
class AnswerLog {
 public:
  /// Only the holder of the directory's lock may make one. The file is created by the first row.
  explicit AnswerLog(const std::filesystem::path& store);

  /// Throws a StoreError if the row cannot be written whole.
  void append(const JournalRow& row);

  /// Removes the file, whose rows must be in the store by now.
  void clear();

  /// Reads a store's log up to its first row that is cut short or damaged, as a power cut may leave it.
  static std::vector<JournalRow> rows_beside(const std::filesystem::path& store);

 private:
  std::filesystem::path file_;
  Descriptor descriptor_;
  std::size_t size_ = 0;
};

}  // namespace sonde
