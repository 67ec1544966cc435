#pragma once

#include <functional>

#include "sonde/study/results.hpp"
#include "sonde/study/store_format.hpp"

namespace sonde {

/// Reads a results directory as it was at one moment, also while a study is running there.
class StoreReader {
 public:
  /// Takes the directory or its store. Throws an InputError if there is none.
  explicit StoreReader(const std::filesystem::path& directory);

  const std::filesystem::path& directory() const { return directory_; }

  /// The answers' coordinates can be most of a store, and no report needs them.
  enum class Points { with, without };

  Results results(Points points = Points::with);

  /// A digest that changes whenever the results do.
  std::string state();

  /// The runs that the latest study does not use, in the order of their ids.
  std::vector<StoredRun> earlier_runs();

  bool asks_for_robustness() { return database_.integer("SELECT count(*) FROM neighbourhoods") != 0; }
  bool has_history() { return database_.integer("SELECT EXISTS (SELECT 1 FROM history)") != 0; }
  void for_each_history_row(const StoredRun& run, const std::function<void(const HistoryRow&)>& visit);

 private:
  std::vector<StoredRun> read_runs(const char* sql, Points points);

  std::filesystem::path directory_;
  Database database_;
};

}  // namespace sonde
