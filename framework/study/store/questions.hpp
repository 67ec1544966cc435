#pragma once

#include <mutex>

#include "framework/data/answer_table.hpp"
#include "framework/study/store/store_journal.hpp"

namespace sonde {

/// A point that a run needs, and the key under which the journal is to have its answer.
struct Question {
  Digest key;
  Vector x;
  std::string id;
};

/// These are the points that `sonde ask` has printed, as a table of the store. It shares the writer's connection.
class Questions {
 public:
  /// How many rows of a table were of each kind.
  struct Tally {
    std::size_t added = 0;
    std::size_t failed = 0;  ///< These are among the added ones.
    std::size_t known = 0;
    std::size_t open = 0;
  };

  Questions(Database& database, std::mutex& mutex, StoreJournal& journal)
      : database_(database), mutex_(mutex), journal_(journal) {}

  /// Gives each question its id, which is the same whenever it is asked.
  void record(const Problem& problem, std::vector<Question>& questions);

  /// Puts all the answers on disk, or throws an InputError and adds none.
  Tally answer(const Problem& problem, const std::vector<ToldAnswer>& answers);

 private:
  Question question_of(const Problem& problem, const ToldAnswer& answer);

  Database& database_;
  std::mutex& mutex_;
  StoreJournal& journal_;
};

}  // namespace sonde
