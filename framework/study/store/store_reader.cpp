#include "framework/study/store/store_reader.hpp"

#include <fmt/core.h>

#include <set>

#include <sonde/base/error.hpp>

#include "framework/core/base/digest.hpp"
#include "framework/study/file/packed_trace.hpp"

namespace sonde {
namespace {

/// Reads what a run has in tables of its own: credit, notes, indices and robustness.
class RunDetailsReader {
 public:
  explicit RunDetailsReader(Database& database)
      : credit_(database.prepare(("SELECT step, occurrence, evaluations, improvements, gain, path FROM " +
                                  current_form_of(database, "credit") + " WHERE run = ? ORDER BY position")
                                     .c_str())),
        notes_(database.prepare("SELECT text FROM notes WHERE run = ? ORDER BY position")),
        indices_(database.prepare(
            ("SELECT name, variable, partner, value, low, high, exact, step, output, evaluations FROM " +
             current_form_of(database, "indices") + " WHERE run = ? ORDER BY position")
                .c_str())),
        robustness_(database.prepare(
            "SELECT radius, noise_free, worst, deviation, mean, deviation_ratio, points, failed, infeasible FROM "
            "robustness JOIN neighbourhoods USING (radius, points) WHERE run = ? ORDER BY position, noise_free")) {}

  std::vector<Robustness> robustness_of(std::size_t run) {
    std::vector<Robustness> measured;
    for (Statement& row = robustness_.with(run); row.next();) {
      measured.push_back({number(row), row.count() != 0, number(row), number(row), number(row), number(row),
                          row.count(), row.count(), row.count()});
    }
    return measured;
  }

  void read(std::size_t run, RunResult& result) {
    for (credit_.with(run); credit_.next();) {
      result.credit.push_back(
          {credit_.text(), credit_.count(), credit_.count(), credit_.count(), number(credit_), credit_.text()});
    }
    for (notes_.with(run); notes_.next();) result.notes.push_back(notes_.text());
    for (indices_.with(run); indices_.next();) {
      Index index{indices_.text(),  indices_.text(),  indices_.text(), number(indices_), number(indices_),
                  number(indices_), number(indices_), indices_.text(), indices_.text(),  indices_.count()};
      (index.evaluations == 0 ? result.indices : result.convergence).push_back(std::move(index));
    }
  }

 private:
  static double number(Statement& row) { return row.real().value_or(not_a_number); }

  Statement credit_;
  Statement notes_;
  Statement indices_;
  Statement robustness_;
};

std::vector<LabelledPipeline> read_algorithms(Database& database) {
  std::vector<LabelledPipeline> algorithms;
  Statement row = database.prepare(
      "SELECT label, pipeline, is_analysis, base_label, is_imported FROM algorithms ORDER BY position");
  while (row.next()) algorithms.push_back({row.text(), row.text(), row.count() != 0, row.text(), row.count() != 0});
  Statement setting = database.prepare("SELECT algorithm, parameter, value FROM settings ORDER BY position");
  while (setting.next()) algorithms.at(setting.count()).settings.push_back({setting.text(), setting.text()});
  Statement step =
      database.prepare("SELECT algorithm, depth, role, name, kind, settings, sources FROM outlines ORDER BY position");
  while (step.next()) {
    std::vector<OutlineRow>& outline = algorithms.at(step.count()).outline;
    outline.push_back({step.count(), step.text(), step.text(), step.text(), step.text(), step.reals()});
  }
  return algorithms;
}

constexpr std::string_view stored_runs =
    "SELECT id, algorithm, problem, dimension, optimum, seed, budget, is_analysis, noise, '', stop = 'imported' FROM "
    "runs";

/// A stored run may be of format 1, which has no paths, or may come from a time when its recipes had other names.
void give_present_paths(Results& results) {
  const std::size_t runs_each = results.runs.size() / std::max<std::size_t>(1, results.algorithms.size());
  for (std::size_t a = 0; a < results.algorithms.size(); ++a) {
    const std::vector<OutlineRow>& outline = results.algorithms[a].outline;
    const std::vector<std::string> paths = paths_of(outline);
    for (StoredRun& run : std::span(results.runs).subspan(a * runs_each, runs_each)) {
      if (!run.result) continue;
      for (Credit& credit : run.result->credit) {
        if (const auto row = row_of(outline, credit.step, credit.occurrence)) credit.path = paths[*row];
      }
    }
  }
}

}  // namespace

StoreReader::StoreReader(const std::filesystem::path& directory, Check check)
    : directory_(directory_with_store(directory)), database_(store_file(directory_), false) {
  database_.execute("PRAGMA query_only = true");
  if (is_blank_store(database_) || database_.integer("SELECT count(*) FROM studies") == 0) {
    throw InputError({database_.file()}, "no study has begun in this store");
  }
  if (check == Check::all_pages) database_.require_intact();
}

Results StoreReader::results(Points points) {
  return database_.snapshot([&] { return read_results(points); });
}

Results StoreReader::read_results(Points points) {
  Statement study =
      database_.prepare("SELECT file, text, about, started, command FROM studies ORDER BY id DESC LIMIT 1");
  study.next();
  Results results{study.text(), study.text(), study.text(), study.text(), study.text()};
  Statement platforms = database_.prepare(
      "SELECT build, blas FROM studies WHERE id IN (SELECT study FROM runs JOIN planned ON run = runs.id) "
      "GROUP BY build, blas ORDER BY min(id)");
  while (platforms.next()) results.platforms.push_back({platforms.text(), platforms.text()});
  results.algorithms = read_algorithms(database_);
  for (Statement row = database_.prepare("SELECT role, name, digest FROM inputs ORDER BY position"); row.next();) {
    results.inputs.push_back({row.text(), row.text(), row.text()});
  }
  results.runs = read_runs(
      "SELECT run, algorithm, problem, dimension, optimum, seed, budget, is_analysis, noise, problem_group, "
      "algorithm IN (SELECT label FROM algorithms WHERE is_imported) FROM planned ORDER BY position",
      points);
  give_present_paths(results);
  results.directory = directory_;
  return results;
}

std::optional<StoredRun> StoreReader::run_with_key(const std::string& key) {
  Statement found = database_.prepare(decisive_run_query);
  if (!found.with(key).next()) return {};
  return read_runs(fmt::format("{} WHERE id = {}", stored_runs, found.count()).c_str(), Points::with).at(0);
}

std::optional<std::string> StoreReader::key_of_labelled_run(const std::string& label, const std::string& problem,
                                                            std::uint64_t seed) {
  Statement found = database_.prepare(
      "SELECT runs.key FROM planned JOIN runs ON run = id WHERE planned.algorithm = ? AND planned.problem = ? AND "
      "planned.seed = ?");
  return found.with(label, problem, seed).next() ? std::optional(found.text()) : std::nullopt;
}

Platform StoreReader::platform_of(const StoredRun& run) {
  Statement row =
      database_.prepare("SELECT build, blas FROM studies JOIN runs ON study = studies.id WHERE runs.id = ?");
  return row.with(run.id).next() ? Platform{row.text(), row.text()} : Platform{};
}

std::vector<StoredRun> StoreReader::earlier_runs() {
  return read_runs(fmt::format("{} WHERE id NOT IN (SELECT run FROM planned) ORDER BY id", stored_runs).c_str(),
                   Points::with);
}

std::string StoreReader::state() {
  std::string state;
  for (const char* sql :
       {"SELECT file || text FROM studies ORDER BY id DESC LIMIT 1", "SELECT max(id) || ' ' || count(*) FROM runs",
        "SELECT count(*) FROM robustness", "SELECT group_concat(name || digest) FROM inputs",
        "SELECT group_concat(run) FROM planned", "SELECT group_concat(label) FROM algorithms"}) {
    for (Statement row = database_.prepare(sql); row.next();) state += digest(row.text()).hex();
  }
  return digest(state).hex();
}

std::vector<StoredRun> StoreReader::read_runs(const char* sql, Points points) {
  Statement row = database_.prepare(sql);
  Statement outcome = database_.prepare(
      ("SELECT status, stop, error, evaluations, maximized, iif(?, x, x''), trace, seconds, solver_seconds, rounds, "
       "trace_rounds, variables, outputs FROM " +
       current_form_of(database_, "runs") + " WHERE id = ?")
          .c_str());
  RunDetailsReader details(database_);
  const auto wanted_radii = database_.integer("SELECT count(*) FROM neighbourhoods");
  std::vector<StoredRun> runs;
  while (row.next()) {
    StoredRun run{row.count(), row.text(),       row.text(), row.count(), row.real(),      row.count(),
                  row.count(), row.count() != 0, row.text(), row.text(),  row.count() != 0};
    if (outcome.with(points == Points::with, run.id).next()) {
      run.result = {.status = outcome.text() == "done" ? RunStatus::done : RunStatus::failed,
                    .stop = outcome.text(),
                    .error = outcome.text(),
                    .evaluations = outcome.count(),
                    .maximized = outcome.count() != 0,
                    .x = outcome.reals(),
                    .trace = unpacked_trace(outcome.reals()),
                    .seconds = outcome.real().value_or(0),
                    .solver_seconds = outcome.real().value_or(0),
                    .rounds = outcome.count()};
      const Vector rounds = outcome.reals();
      if (points == Points::with) run.labels = PointLabels::of_text(outcome.text());
      if (points == Points::with) run.output_names = outcome.text();
      for (std::size_t k = 0; k < std::min(rounds.size(), run.result->trace.size()); ++k)
        run.result->trace[k].round = to_count(rounds[k]);
      details.read(run.id, *run.result);
      run.robustness = details.robustness_of(run.id);
      std::set<double> radii;
      for (const Robustness& one : run.robustness) radii.insert(one.radius);
      run.lacks_robustness = !run.failed() && !run.is_analysis && std::ssize(radii) < wanted_radii;
    }
    runs.push_back(std::move(run));
  }
  return runs;
}

void StoreReader::for_each_history_row(const StoredRun& run, const std::function<void(const HistoryRow&)>& visit) {
  // The history of a run that has ended never changes, so it can be read a few megabytes at a time.
  constexpr std::size_t reals_at_once = std::size_t{1} << 18U;
  constexpr std::size_t reals_besides_point = 32;  // The rest of a row takes about as much memory.
  const std::size_t rows_at_once = 1 + reals_at_once / (run.dimension + reals_besides_point);
  Statement row = database_.prepare(
      ("SELECT evaluation, step, status, value, violation, x, cause, constraints, output, occurrence, responses FROM " +
       current_form_of(database_, "history") + " WHERE run = ? AND evaluation > ? ORDER BY evaluation LIMIT ?")
          .c_str());
  for (std::size_t last = 0;;) {
    std::vector<HistoryRow> rows;
    for (row.with(run.id, last, rows_at_once); row.next();) {
      rows.push_back({row.count(), row.text(), row.text() == "failed", row.real().value_or(not_a_number),
                      row.real().value_or(not_a_number), row.reals(), row.text(), row.reals(), row.text(), row.count(),
                      row.reals()});
    }
    std::ranges::for_each(rows, visit);
    if (rows.size() < rows_at_once) return;
    last = rows.back().evaluation;
  }
}

}  // namespace sonde
