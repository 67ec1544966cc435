#include "framework/study/store/store_format.hpp"

#include <fmt/core.h>

#include <array>

#include <sonde/base/error.hpp>

namespace sonde {
namespace {

constexpr int application_id = 0x536F6E64;  // These bytes spell "Sond".

constexpr const char* tables = R"sql(
CREATE TABLE studies (  -- one row for each time that one was begun
  id INTEGER PRIMARY KEY, started TEXT NOT NULL, file TEXT NOT NULL, text TEXT NOT NULL, about TEXT NOT NULL,
  build TEXT NOT NULL, blas TEXT NOT NULL, command TEXT NOT NULL);
CREATE TABLE algorithms (  -- of the latest study
  position INTEGER PRIMARY KEY, label TEXT NOT NULL, pipeline TEXT NOT NULL, is_analysis INTEGER NOT NULL,
  base_label TEXT NOT NULL, is_imported INTEGER NOT NULL);
CREATE TABLE settings (  -- the choices that their sweeps made
  position INTEGER PRIMARY KEY, algorithm INTEGER NOT NULL, parameter TEXT NOT NULL, value TEXT NOT NULL);
CREATE TABLE outlines (  -- their steps; `sources` are places among the algorithm's rows, from 0
  position INTEGER PRIMARY KEY, algorithm INTEGER NOT NULL, depth INTEGER NOT NULL, role TEXT NOT NULL,
  name TEXT NOT NULL, kind TEXT NOT NULL, settings TEXT NOT NULL, sources BLOB NOT NULL);
CREATE TABLE inputs (  -- the other files and programs of the latest study
  position INTEGER PRIMARY KEY, role TEXT NOT NULL, name TEXT NOT NULL, digest TEXT NOT NULL);
CREATE TABLE planned (  -- the runs of the latest study; a missing one has no row in `runs` yet
  position INTEGER PRIMARY KEY, algorithm TEXT NOT NULL, problem TEXT NOT NULL, dimension INTEGER NOT NULL,
  optimum REAL, seed INTEGER NOT NULL, budget INTEGER NOT NULL, is_analysis INTEGER NOT NULL, run INTEGER NOT NULL,
  noise TEXT NOT NULL, problem_group TEXT NOT NULL, key TEXT NOT NULL);
CREATE TABLE neighbourhoods (  -- of the latest study
  position INTEGER PRIMARY KEY, radius REAL NOT NULL, points INTEGER NOT NULL);
CREATE TABLE runs (
  id INTEGER PRIMARY KEY, key TEXT NOT NULL, study INTEGER NOT NULL, algorithm TEXT NOT NULL, problem TEXT NOT NULL,
  dimension INTEGER NOT NULL, optimum REAL, seed INTEGER NOT NULL,
  budget INTEGER NOT NULL,  -- 2^53 for none
  is_analysis INTEGER NOT NULL, has_history INTEGER NOT NULL, status TEXT NOT NULL, stop TEXT NOT NULL,
  error TEXT NOT NULL, evaluations INTEGER NOT NULL, seconds REAL NOT NULL, solver_seconds REAL NOT NULL,
  x BLOB NOT NULL,        -- blobs are little-endian doubles
  trace BLOB NOT NULL,    -- evaluation, value, violation and author (position in `credit` + 1) of each row
  maximized INTEGER NOT NULL,  -- the trace and the robustness are then of the negative of the objective
  noise TEXT NOT NULL,
  rounds INTEGER NOT NULL, trace_rounds BLOB NOT NULL,  -- 0 and empty for a run of an earlier format
  variables TEXT NOT NULL,  -- a line for each: its name and its words, between tabs; empty for x1, x2, ...
  outputs TEXT NOT NULL);   -- their names between blanks, if they have any
CREATE INDEX runs_by_key ON runs (key);
CREATE TABLE credit (
  run INTEGER NOT NULL, position INTEGER NOT NULL, step TEXT NOT NULL, occurrence INTEGER NOT NULL,
  evaluations INTEGER NOT NULL, improvements INTEGER NOT NULL, gain REAL,
  path TEXT NOT NULL,  -- empty for a run of format 1
  PRIMARY KEY (run, position)) WITHOUT ROWID;
CREATE TABLE notes (
  run INTEGER NOT NULL, position INTEGER NOT NULL, text TEXT NOT NULL, PRIMARY KEY (run, position)) WITHOUT ROWID;
CREATE TABLE indices (  -- `partner` is the second variable of a pair; NULL is unknown
  run INTEGER NOT NULL, position INTEGER NOT NULL, name TEXT NOT NULL, variable TEXT NOT NULL, partner TEXT NOT NULL,
  value REAL, low REAL, high REAL, exact REAL, step TEXT NOT NULL, output TEXT NOT NULL,
  evaluations INTEGER NOT NULL,  -- 0 for a final index, and otherwise a stage of its convergence
  PRIMARY KEY (run, position)) WITHOUT ROWID;
CREATE TABLE robustness (
  run INTEGER NOT NULL, radius REAL NOT NULL, points INTEGER NOT NULL, noise_free INTEGER NOT NULL, worst REAL,
  deviation REAL, mean REAL, deviation_ratio REAL, failed INTEGER NOT NULL, infeasible INTEGER NOT NULL,
  PRIMARY KEY (run, radius, points, noise_free)) WITHOUT ROWID;
CREATE TABLE history (  -- a value of NULL is NaN
  run INTEGER NOT NULL, evaluation INTEGER NOT NULL, step TEXT NOT NULL, status TEXT NOT NULL, value REAL,
  violation REAL, x BLOB NOT NULL, cause TEXT NOT NULL, constraints BLOB NOT NULL, output TEXT NOT NULL,
  occurrence INTEGER NOT NULL,  -- as in `credit`; 0 for no step, and for a run of format 1
  responses BLOB NOT NULL,
  PRIMARY KEY (run, evaluation));
CREATE TABLE journal (  -- every reply of a simulator, for all runs and studies
  key TEXT PRIMARY KEY,   -- a digest of the identity, the point and, under noise, the seed and the repeat
  problem TEXT NOT NULL, identity TEXT NOT NULL, limits TEXT NOT NULL, x BLOB NOT NULL, outputs BLOB NOT NULL,
  cause TEXT NOT NULL, text TEXT NOT NULL, charged INTEGER NOT NULL) WITHOUT ROWID;
)sql";

/// Format 4 has added this table.
constexpr int format_of_questions = 4;
constexpr const char* questions_table = R"sql(
CREATE TABLE questions (  -- the points that `sonde ask` has printed; an answer goes into the journal under `key`
  id TEXT PRIMARY KEY, key TEXT NOT NULL, problem TEXT NOT NULL, identity TEXT NOT NULL, x BLOB NOT NULL,
  words TEXT NOT NULL) WITHOUT ROWID;  -- those of the point, between tabs, since their list may be edited
)sql";

/// Each later format has added columns to the ends of tables.
struct AddedColumn {
  int format;
  std::string_view table;
  std::string_view name;
  std::string_view type;
  std::string_view value;  ///< The rows of earlier formats have this one.
};

constexpr std::array added_columns{
    AddedColumn{2, "credit", "path", "TEXT", "''"},
    AddedColumn{2, "history", "occurrence", "INTEGER", "0"},
    AddedColumn{3, "indices", "output", "TEXT", "'objective'"},
    AddedColumn{3, "indices", "evaluations", "INTEGER", "0"},
    AddedColumn{3, "history", "responses", "BLOB", "x''"},
    AddedColumn{4, "runs", "rounds", "INTEGER", "0"},
    AddedColumn{4, "runs", "trace_rounds", "BLOB", "x''"},
    AddedColumn{4, "runs", "variables", "TEXT", "''"},
    AddedColumn{4, "runs", "outputs", "TEXT", "''"},
};

}  // namespace

bool is_blank_store(Database& database) {
  if (database.integer("SELECT count(*) FROM sqlite_schema") == 0) return true;
  if (database.integer("PRAGMA application_id") != application_id) {
    throw InputError({database.file()}, "this database is not a store of sonde");
  }
  if (const auto format = database.integer("PRAGMA user_version"); format > store_format) {
    throw InputError({database.file()},
                     fmt::format("the store has format {}, and this sonde reads up to format {}: use "
                                 "a newer sonde",
                                 format, store_format));
  }
  return false;
}

void create_tables(Database& database) {
  database.execute(tables);
  database.execute(questions_table);
  database.execute(
      fmt::format("PRAGMA application_id = {}; PRAGMA user_version = {}", application_id, store_format).c_str());
}

void migrate(Database& database) {
  const auto found = database.integer("PRAGMA user_version");
  if (found == store_format) return;
  std::string changes = found < format_of_questions ? questions_table : "";
  for (const auto& [format, table, name, type, value] : added_columns) {
    if (format > found)
      changes += fmt::format("ALTER TABLE {} ADD COLUMN {} {} NOT NULL DEFAULT {}; ", table, name, type, value);
  }
  database.execute(fmt::format("{}PRAGMA user_version = {}", changes, store_format).c_str());
}

std::string current_form_of(Database& database, const std::string& table) {
  const auto found = database.integer("PRAGMA user_version");
  if (table == "questions" && found < format_of_questions) return "(SELECT 0, 0, 0, 0, 0, 0 WHERE false)";
  std::string missing;
  for (const AddedColumn& column : added_columns) {
    if (column.format > found && column.table == table) missing += fmt::format(", {} AS {}", column.value, column.name);
  }
  return missing.empty() ? table : fmt::format("(SELECT *{} FROM {})", missing, table);
}

void drop_unfinished_history(Database& database) {
  database.execute("DELETE FROM history WHERE run IN (SELECT run FROM planned EXCEPT SELECT id FROM runs)");
}

void forget_latest_study(Database& database) {
  for (const char* table : tables_of_latest_study) database.execute(fmt::format("DELETE FROM {}", table).c_str());
}

std::filesystem::path directory_with_store(const std::filesystem::path& given) {
  std::error_code error;
  const bool names_store = given == store_file(given.parent_path());
  std::filesystem::path directory = names_store ? given.parent_path() : given;
  if (!std::filesystem::exists(store_file(directory), error)) {
    throw InputError({given}, "expected a directory that 'sonde run' has written, but found no results.sqlite there");
  }
  return directory;
}

}  // namespace sonde
