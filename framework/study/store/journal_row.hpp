#pragma once

#include <sonde/base/numbers.hpp>

#include "framework/study/store/database.hpp"

namespace sonde {

/// One row of the table `journal`.
struct JournalRow {
  std::string key;
  std::string problem;
  std::string identity;
  std::string limits;
  Vector x;
  Vector outputs;
  std::string cause;
  std::string text;
  bool charged = true;
};

/// A row replaces a failure, but not an answer, on which a stored run may rest. So it
/// does no harm to insert a row twice.
template <class Rows>
void insert_into_journal(Database& database, const Rows& rows) {
  Statement insert = database.prepare(
      "INSERT INTO journal VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9) ON CONFLICT (key) DO UPDATE "
      "SET (problem, identity, limits, x, outputs, cause, text, charged) = (?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9) "
      "WHERE cause != '' OR identity != ?3");
  for (const auto& [key, problem, identity, limits, x, outputs, cause, text, charged] : rows)
    insert.with(key, problem, identity, limits, x, outputs, cause, text, charged).next();
}

}  // namespace sonde
