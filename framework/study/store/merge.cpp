#include "framework/study/store/merge.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "framework/core/base/digest.hpp"
#include "framework/study/file/packed_trace.hpp"
#include "framework/study/store/answer_log.hpp"
#include "framework/study/store/directory_lock.hpp"
#include "framework/study/store/store_format.hpp"
#include "framework/study/store/table_copier.hpp"

namespace sonde {
namespace {

namespace fs = std::filesystem;

/// A stored run, as far as two stores must agree about it.
struct RunRecord {
  std::size_t id = 0;
  bool is_done = false;
  bool has_history = false;
  std::string name;
  std::size_t evaluations = 0;
  std::string error;
  Vector x;
  Vector trace;
  Vector indices;

  /// The steps' credit for the answers is left out, since the first release gave it to the steps that smooth.
  Digest answers() const {
    Vector numbers;
    for (const TraceRow& row : unpacked_trace(trace))
      numbers.insert(numbers.end(), {real(row.evaluation), row.value, row.violation});
    return digest(numbers);
  }

  bool agrees_with(const RunRecord& other) const {
    return evaluations == other.evaluations && digest(x) == digest(other.x) && answers() == other.answers() &&
           digest(indices) == digest(other.indices);
  }

  std::string summary() const {
    const std::vector<TraceRow> rows = unpacked_trace(trace);
    return fmt::format("{} after {} evaluations", rows.empty() ? infinity : rows.back().value, evaluations);
  }
};

class RunRecordReader {
 public:
  explicit RunRecordReader(Database& database)
      : id_(database.prepare(decisive_run_query)),
        run_(database.prepare(
            "SELECT status = 'done', has_history, algorithm || ' on ' || problem || ', seed ' || seed, "
            "evaluations, error, x, trace FROM runs WHERE id = ?")),
        indices_(database.prepare("SELECT value FROM indices WHERE run = ? ORDER BY position")) {}

  /// Reads the run that counts for a key. Its id is 0 if the store has none.
  RunRecord of(const std::string& key) {
    if (!id_.with(key).next()) return {};
    const std::size_t id = id_.count();
    run_.with(id).next();
    RunRecord found{id,           run_.count() != 0, run_.count() != 0, run_.text(),
                    run_.count(), run_.text(),       run_.reals(),      run_.reals()};
    for (indices_.with(id); indices_.next();) found.indices.push_back(indices_.real().value_or(not_a_number));
    return found;
  }

 private:
  Statement id_;
  Statement run_;
  Statement indices_;
};

/// Adds one store after another to the destination, within a transaction of that.
class Merger {
 public:
  explicit Merger(Database& out) : out_(out) {
    Statement latest = out_.prepare("SELECT id, started, file FROM studies ORDER BY id DESC LIMIT 1");
    if (latest.next()) shown_ = {latest.count(), latest.text(), latest.text()};
    drop_unfinished_history(out_);
  }

  void take(const fs::path& directory) {
    Database source(store_file(directory), false);
    source.execute("PRAGMA query_only = true; BEGIN");
    if (is_blank_store(source)) return;
    source.require_intact();
    const auto study_offset = static_cast<std::size_t>(out_.integer("SELECT max(id) FROM studies"));
    take_studies(source, study_offset);
    take_runs(source, study_offset);
    copy_journal(source, out_);
    TableCopier(source, out_, "questions", "SELECT * FROM " + current_form_of(source, "questions")).copy_all();
  }

  /// Makes the study that was begun last the one that reports show, and links its planned runs to the merged ones.
  Merged finish() {
    if (shown_.id == 0) throw InputError("no study has begun in any of these stores");
    // The last row of `studies` is the one that reports show.
    out_.prepare(
            "INSERT INTO studies SELECT NULL, started, file, text, about, build, blas, command FROM studies WHERE id = "
            "?")
        .with(shown_.id)
        .next();
    // A missing run gets an id that no run has.
    out_.execute(
        "UPDATE planned SET run = coalesce("
        "(SELECT id FROM runs WHERE runs.key = planned.key ORDER BY status = 'done' DESC, id DESC LIMIT 1), "
        "(SELECT coalesce(max(id), 0) FROM runs) + position)");
    merged_.study = shown_.file;
    merged_.studies_differ = study_versions_.size() > 1;
    return merged_;
  }

 private:
  struct StudyRecord {
    std::size_t id = 0;
    std::string started;
    std::string file;
  };

  /// Copies a store's studies, with `offset` added to their ids, and its plan if its study is the latest so far.
  void take_studies(Database& source, std::size_t offset) {
    TableCopier studies(source, out_, "studies", "SELECT * FROM studies WHERE id = ?");
    for (Statement row = source.prepare("SELECT id FROM studies"); row.next();) {
      const std::size_t id = row.count();
      studies.copy_as(id, offset + id);
    }
    Statement row = source.prepare("SELECT id, started, file, text FROM studies ORDER BY id DESC LIMIT 1");
    if (!row.next()) return;
    const StudyRecord latest{offset + row.count(), row.text(), row.text()};
    Statement inputs = source.prepare("SELECT group_concat(digest) FROM inputs");
    inputs.next();
    study_versions_.insert(row.text() + inputs.text());
    if (latest.started < shown_.started) return;
    shown_ = latest;
    forget_latest_study(out_);
    for (const std::string table : tables_of_latest_study) {
      TableCopier(source, out_, table, "SELECT * FROM " + table).copy_all();
    }
  }

  /// Copies the runs of a store that the destination lacks, or has in a poorer form.
  void take_runs(Database& source, std::size_t study_offset) {
    RunRecordReader theirs(source);
    RunRecordReader ours(out_);
    std::vector<TableCopier> tables;
    tables.emplace_back(source, out_, "runs", "SELECT * FROM " + current_form_of(source, "runs") + " WHERE id = ?");
    for (const std::string table : {"credit", "notes", "indices", "history"})
      tables.emplace_back(source, out_, table, "SELECT * FROM " + current_form_of(source, table) + " WHERE run = ?");
    TableCopier robustness(source, out_, "robustness", "SELECT * FROM robustness WHERE run = ?");
    TableCopier own_robustness(out_, out_, "robustness", "SELECT * FROM robustness WHERE run = ?");
    Statement renumber = out_.prepare("UPDATE runs SET study = study + ? WHERE id = ?");
    auto last_id = static_cast<std::size_t>(out_.integer("SELECT max(id) FROM runs"));

    for (Statement row = source.prepare("SELECT key FROM runs GROUP BY key ORDER BY min(id)"); row.next();) {
      const std::string key = row.text();
      const RunRecord offered = theirs.of(key);
      const RunRecord held = ours.of(key);
      if (held.is_done && offered.is_done) require_agreement(held, offered, source.file());
      if (held.id > 0 && !is_improved_by(held, offered)) {
        if (offered.is_done) robustness.copy_as(offered.id, held.id);
        ++merged_.known;
        continue;
      }
      ++last_id;
      for (TableCopier& table : tables) table.copy_as(offered.id, last_id);
      renumber.with(study_offset, last_id).next();
      robustness.copy_as(offered.id, last_id);
      if (held.id > 0) own_robustness.copy_as(held.id, last_id);
      ++merged_.added;
    }
    last_ids_.emplace_back(last_id, source.file());
  }

  /// Whether the offered run adds a success, a history or another cause of failure.
  static bool is_improved_by(const RunRecord& held, const RunRecord& offered) {
    if (held.is_done) return offered.is_done && offered.has_history && !held.has_history;
    return offered.is_done || offered.error != held.error;
  }

  void require_agreement(const RunRecord& held, const RunRecord& offered, const fs::path& file) const {
    if (held.agrees_with(offered)) return;
    const fs::path& other = std::ranges::lower_bound(last_ids_, held.id, {}, &LastId::first)->second;
    const std::string how = held.summary() == offered.summary()
                                ? "they end alike, but differ on the way or in their points or indices"
                                : fmt::format("it ends at {} here, and at {} there", offered.summary(), held.summary());
    throw InputError({file},
                     fmt::format("this store and {} disagree about {}: {}. Another build or processor, a time limit "
                                 "or a program that does not repeat itself can cause that. Nothing was merged",
                                 other.string(), offered.name, how));
  }

  using LastId = std::pair<std::size_t, fs::path>;

  Database& out_;
  Merged merged_;
  StudyRecord shown_;
  std::set<std::string> study_versions_;  ///< Each is the text of a store's latest study, with its inputs' digests.

  /// Each entry tells up to which id the runs come from one store, so that a message can name it.
  std::vector<LastId> last_ids_{{out_.integer("SELECT max(id) FROM runs"), out_.file()}};
};

Merged merge_into(const std::vector<fs::path>& directories, const fs::path& out) {
  Database database(store_file(out), true);
  const bool blank = is_blank_store(database);
  database.require_intact();
  if (blank) AnswerLog(database.file()).clear();
  Merged merged;
  database.transaction([&] {
    blank ? create_tables(database) : migrate(database);
    Merger merger(database);
    for (const fs::path& directory : directories) {
      if (!equivalent(store_file(directory), store_file(out))) merger.take(directory);
    }
    merged = merger.finish();
  });
  return merged;
}

}  // namespace

Merged merge_stores(const std::vector<fs::path>& sources, const fs::path& out) {
  std::vector<fs::path> directories(sources.size());
  std::ranges::transform(sources, directories.begin(), directory_with_store);
  std::vector<fs::path> made;  // A failure removes what this call makes, the deepest first.
  std::error_code ignored;
  for (const fs::path& path : {store_file(out), DirectoryLock::file_of(out)}) {
    if (!exists(path, ignored)) made.push_back(path);
  }
  for (fs::path path = out; !path.empty() && !exists(path, ignored); path = path.parent_path()) made.push_back(path);
  const DirectoryLock lock(out);
  try {
    return merge_into(directories, out);
  } catch (...) {
    for (const fs::path& path : made) remove(path, ignored);
    throw;
  }
}

}  // namespace sonde
