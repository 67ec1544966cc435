#pragma once

#include <unordered_set>

#include "framework/study/file/study.hpp"

namespace sonde {

using RunKeys = std::unordered_set<std::string>;

/// One of several parts of a study, each for a machine and a store of its own.
struct Shard {
  std::size_t number = 1;  ///< From 1.
  std::size_t count = 1;

  /// From "2/8". Throws an InputError.
  static Shard parse(const std::string& text);

  /// Its share of the runs other than those left out. Every run is in one shard, and the shards' expected times are as
  /// even as taking the longest run first makes them. No store has a say, so all machines agree.
  RunKeys runs_of(const Study& study, const RunKeys& left_out = {}) const;
};

}  // namespace sonde
