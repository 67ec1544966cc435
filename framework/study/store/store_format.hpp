#pragma once

#include <array>
#include <filesystem>

#include "framework/core/run/run.hpp"
#include "framework/study/store/database.hpp"

namespace sonde {

/// The version of the tables. Raise it with any change to them, and migrate the earlier formats.
inline constexpr int store_format = 4;

inline std::filesystem::path store_file(const std::filesystem::path& directory) { return directory / "results.sqlite"; }

/// Whether the file has no tables yet. Throws an InputError if it has, but is no store that this program can read.
bool is_blank_store(Database& database);

void create_tables(Database& database);

/// Brings the tables of an earlier format up to date, within the caller's transaction.
void migrate(Database& database);

/// Gives SQL that reads like that table of the current format. So a store of any format can be read without a change.
std::string current_form_of(Database& database, const std::string& table);

/// Takes a results directory or its store, and returns the directory. Throws an InputError if there is no store.
std::filesystem::path directory_with_store(const std::filesystem::path& given);

inline constexpr std::array tables_of_latest_study{"algorithms", "settings",       "outlines",
                                                   "inputs",     "neighbourhoods", "planned"};

/// Of the runs that share a key, this query finds the one that counts: the latest that is done, or else the latest.
inline constexpr const char* decisive_run_query =
    "SELECT id FROM runs WHERE key = ? ORDER BY status = 'done' DESC, id DESC LIMIT 1";

/// Deletes the history of the runs that never ended, so that their ids may be given to others.
void drop_unfinished_history(Database& database);

/// Empties the tables of the latest study.
void forget_latest_study(Database& database);

/// One charged evaluation of a run that records them all.
struct HistoryRow {
  std::size_t evaluation = 0;
  std::string step;
  bool failed = false;
  double value = 0;
  double violation = 0;
  Vector x;
  std::string cause;
  Vector constraints;
  std::string output;          ///< A simulator printed this line.
  std::size_t occurrence = 0;  ///< It tells steps of one name apart. It is 0 if it is unknown.
  Vector responses;
};

}  // namespace sonde
