#include "framework/study/store/store_writer.hpp"

#include <sys/vfs.h>

#include <algorithm>
#include <array>
#include <unordered_map>
#include <unordered_set>

#include "framework/core/problem/point_labels.hpp"
#include "framework/pipeline/outline.hpp"
#include "framework/study/file/packed_trace.hpp"

namespace sonde {
namespace {

/// Whether a directory is on a network file system. Those cannot give readers on other hosts the shared memory that
/// write-ahead logging needs.
bool is_on_network(const std::filesystem::path& directory) {
  // statfs() gives these numbers for NFS, SMB, CIFS, SMB2, Lustre, GPFS, Ceph, BeeGFS, AFS, 9P and FUSE.
  constexpr std::array<std::uint32_t, 11> kinds{0x6969,     0x517B,     0xFF534D42, 0xFE534D42, 0x0BD00BD0, 0x47504653,
                                                0x00C36400, 0x19830326, 0x5346414F, 0x01021997, 0x65735546};
  struct statfs about {};
  return statfs(directory.c_str(), &about) == 0 &&
         std::ranges::count(kinds, static_cast<std::uint32_t>(about.f_type)) > 0;
}

std::string noise_label(const Problem& problem) { return problem.noise ? problem.noise->label : ""; }

void record_algorithms(Database& database, const std::vector<Algorithm>& algorithms) {
  Statement insert = database.prepare("INSERT INTO algorithms VALUES (?, ?, ?, ?, ?, ?)");
  Statement setting = database.prepare("INSERT INTO settings VALUES (NULL, ?, ?, ?)");
  Statement step = database.prepare("INSERT INTO outlines VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)");
  for (std::size_t a = 0; a < algorithms.size(); ++a) {
    const Algorithm& algorithm = algorithms[a];
    insert
        .with(a, algorithm.label, algorithm.pipeline, algorithm.is_analysis, algorithm.base_label,
              algorithm.is_imported)
        .next();
    for (const auto& [parameter, value] : algorithm.settings) setting.with(a, parameter, value).next();
    for (const OutlineRow& row : outline_of(algorithm.plan)) {
      step.with(a, row.depth, row.role, row.name, row.kind, row.settings, row.sources).next();
    }
  }
}

void add_details(Database& database, std::size_t run, const RunResult& result, const std::vector<OutlineRow>& outline) {
  const std::vector<std::string> paths = paths_of(outline);
  Statement credits = database.prepare("INSERT INTO credit VALUES (?, ?, ?, ?, ?, ?, ?, ?)");
  for (std::size_t i = 0; i < result.credit.size(); ++i) {
    const Credit& credit = result.credit[i];
    const std::optional<std::size_t> row = row_of(outline, credit.step, credit.occurrence);
    credits
        .with(run, i, credit.step, credit.occurrence, credit.evaluations, credit.improvements, credit.gain,
              row ? std::string_view(paths[*row]) : "")
        .next();
  }
  Statement notes = database.prepare("INSERT INTO notes VALUES (?, ?, ?)");
  for (std::size_t i = 0; i < result.notes.size(); ++i) notes.with(run, i, result.notes[i]).next();
  Statement indices = database.prepare("INSERT INTO indices VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)");
  for (std::size_t i = 0; i < result.indices.size() + result.convergence.size(); ++i) {
    const auto& [name, variable, partner, value, low, high, exact, step, output, evaluations] =
        i < result.indices.size() ? result.indices[i] : result.convergence[i - result.indices.size()];
    indices.with(run, i, name, variable, partner, value, low, high, exact, step, output, evaluations).next();
  }
}

}  // namespace

StoreWriter::StoreWriter(const std::filesystem::path& directory, const std::atomic<bool>* interrupt)
    : lock_(directory),
      database_(store_file(directory), true, interrupt),
      journal_(database_, mutex_),
      on_network_(is_on_network(directory)) {
  const bool blank = is_blank_store(database_);
  database_.require_intact();
  database_.execute_alone(on_network_ ? "PRAGMA journal_mode = DELETE"
                                      : "PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL");
  if (!on_network_) journal_.log_quick_answers();
  // Whoever has deleted the store wants none of its answers.
  if (blank) AnswerLog(database_.file()).clear();
  if (blank || database_.integer("PRAGMA user_version") < store_format)
    database_.transaction([&] { blank ? create_tables(database_) : migrate(database_); });
  journal_.recover();
}

// The store stays in write-ahead mode, since a reader would hold up the change back to it. The log is left empty.
StoreWriter::~StoreWriter() {
  database_.try_to_execute("PRAGMA busy_timeout = 0");
  try {
    journal_.flush();
  } catch (const std::exception&) {
    // The answers stay in their own log, for the next writer.
  }
  database_.try_to_execute("PRAGMA wal_checkpoint(TRUNCATE)");
}

Backlog StoreWriter::begin(const Study& study, const Platform& platform, const std::set<std::size_t>& redo) {
  const std::scoped_lock guard(mutex_);
  study_ = &study;
  Backlog backlog;
  database_.transaction([&] {
    drop_unfinished_history(database_);
    forget_latest_study(database_);
    record_study(platform);
    adopt_former_results();
    backlog = record_plan(platform, redo);
  });
  return backlog;
}

void StoreWriter::record_study(const Platform& platform) {
  database_.prepare("INSERT INTO studies VALUES (NULL, strftime('%Y-%m-%d %H:%M:%S UTC'), ?, ?, ?, ?, ?, ?)")
      .with(study_->file, study_->text, study_->about, platform.build, platform.blas, study_->command)
      .next();
  study_id_ = static_cast<std::size_t>(database_.integer("SELECT last_insert_rowid()"));
  record_algorithms(database_, study_->algorithms);
  Statement input = database_.prepare("INSERT INTO inputs VALUES (NULL, ?, ?, ?)");
  for (const auto& [role, name, sum] : study_->inputs) input.with(role, name, sum).next();
  Statement neighbourhood = database_.prepare("INSERT INTO neighbourhoods VALUES (NULL, ?, ?)");
  for (const auto& [radius, points] : study_->neighbourhoods) neighbourhood.with(radius, points).next();
}

void StoreWriter::adopt_former_results() {
  std::vector<bool> inherits;
  for (const Problem& problem : study_->problems) {
    if (problem.surrogate && problem.surrogate->simulation) journal_.adopt(*problem.surrogate->simulation);
    inherits.push_back(!problem.simulation || journal_.adopt(*problem.simulation));
  }
  Statement rename = database_.prepare("UPDATE runs SET key = ? WHERE key = ?");
  for (const PlannedRun& run : study_->runs) {
    if (!run.former_key.empty() && inherits[run.problem]) rename.with(run.key, run.former_key).next();
  }
}

Backlog StoreWriter::record_plan(const Platform& platform, const std::set<std::size_t>& redo) {
  std::unordered_set<std::string_view> forced;
  for (const PlannedRun& run : study_->runs) {
    if (redo.contains(run.algorithm)) forced.insert(run.key);
  }
  Statement stored = database_.prepare(
      "SELECT runs.id, build, blas FROM runs JOIN studies ON study = studies.id "
      "WHERE key = ? AND status = 'done' AND has_history >= ? ORDER BY runs.id DESC LIMIT 1");
  Statement unmeasured = database_.prepare(
      "SELECT x FROM runs WHERE id = ?1 AND NOT is_analysis AND EXISTS (SELECT radius, points FROM neighbourhoods "
      "EXCEPT SELECT radius, points FROM robustness WHERE run = ?1)");
  Statement insert = database_.prepare("INSERT INTO planned VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)");
  auto last_id = static_cast<std::size_t>(database_.integer("SELECT max(id) FROM runs"));
  std::unordered_map<std::string_view, std::size_t> ids;
  Backlog backlog;
  for (const PlannedRun& run : study_->runs) {
    std::size_t& id = ids[run.key];
    if (id == 0 && !forced.contains(run.key) && stored.with(run.key, run.records_history).next()) {
      id = stored.count();
      ++backlog.reused;
      if (Platform{stored.text(), stored.text()} != platform) ++backlog.reused_from_other_builds;
      if (!study_->neighbourhoods.empty() && unmeasured.with(id).next()) {
        backlog.pending.push_back({&run, id, unmeasured.reals()});
      }
    } else if (id == 0) {
      id = ++last_id;
      if (study_->can_do(run)) backlog.pending.push_back({&run, id});
    }
    const Problem& problem = study_->problems[run.problem];
    insert
        .with(study_->algorithms[run.algorithm].label, problem.id, problem.dimension(), problem.optimum, run.seed,
              run.budget, study_->algorithms[run.algorithm].is_analysis, id, noise_label(problem), problem.group,
              run.key)
        .next();
  }
  return backlog;
}

void StoreWriter::add_history(const PendingRun& run, const std::vector<HistoryRow>& rows) {
  const std::scoped_lock guard(mutex_);
  database_.transaction([&] {
    Statement insert = database_.prepare("INSERT INTO history VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)");
    for (const HistoryRow& row : rows) {
      const std::string_view status = row.failed ? "failed" : "ok";
      insert
          .with(run.id, row.evaluation, row.step, status, row.value, row.violation, row.x, row.cause, row.constraints,
                row.output, row.occurrence, row.responses)
          .next();
    }
  });
}

void StoreWriter::add_run(const PendingRun& run, const RunResult& result) {
  const PlannedRun& plan = *run.plan;
  const Problem& problem = study_->problems[plan.problem];
  const std::string_view status = result.status == RunStatus::done ? "done" : "failed";
  // A run that may not be reused gets a key that no study asks for.
  const std::string key = result.is_reusable ? plan.key : plan.key + " changed";
  const std::vector<OutlineRow> outline = outline_of(study_->algorithms[plan.algorithm].plan);
  Vector trace_rounds(result.trace.size());
  std::ranges::transform(result.trace, trace_rounds.begin(), [](const TraceRow& row) { return real(row.round); });
  const std::scoped_lock guard(mutex_);
  journal_.flush();  // A reader may replay a run as soon as it is stored.
  database_.transaction([&] {
    database_
        .prepare("INSERT INTO runs VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)")
        .with(run.id, key, study_id_, study_->algorithms[plan.algorithm].label, problem.id, problem.dimension(),
              problem.optimum, plan.seed, plan.budget, study_->algorithms[plan.algorithm].is_analysis,
              plan.records_history, status, result.stop, result.error, result.evaluations, result.seconds,
              result.solver_seconds, result.x, packed(result.trace), result.maximized, noise_label(problem),
              result.rounds, trace_rounds, PointLabels(problem.variables).text(), as_fields(problem.output_names))
        .next();
    add_details(database_, run.id, result, outline);
  });
}

void StoreWriter::add_robustness(const PendingRun& run, const std::vector<Robustness>& measured) {
  const std::scoped_lock guard(mutex_);
  database_.transaction([&] {
    Statement insert = database_.prepare("INSERT OR REPLACE INTO robustness VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)");
    for (const auto& [radius, noise_free, worst, deviation, mean, ratio, points, failed, infeasible] : measured) {
      insert.with(run.id, radius, points, noise_free, worst, deviation, mean, ratio, failed, infeasible).next();
    }
  });
}

}  // namespace sonde
