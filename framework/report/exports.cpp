#include "framework/report/exports.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include <sonde/base/error.hpp>

#include "framework/report/scores/robustness_profiles.hpp"
#include "framework/report/scores/scored_trace.hpp"
#include "framework/report/summary_rows.hpp"

namespace sonde {
namespace {

const char* truth(bool value) { return value ? "true" : "false"; }

/// An imported run, and one of an earlier format, has 0 for a count that is unknown.
std::optional<std::size_t> known_count(std::size_t count) { return count > 0 ? std::optional(count) : std::nullopt; }

/// Holds what is needed to write the rows of one run that has ended.
struct RunRows {
  StoreReader& store;
  CsvWriter& csv;
  const StoredRun& run;
  const RunResult& result;
  bool with_id;

  CsvWriter& begin() const { return csv.cells(run.algorithm, run.problem, run.seed); }

  /// A point without words is written as any other list of numbers.
  CsvWriter& point(const Vector& x) const {
    return run.labels.has_words() ? csv.cells(run.labels.values_line(x)) : csv.cells(x);
  }

  /// Columns that came after the first release follow `run`, so that no column has moved.
  template <class... Cells>
  void end(const Cells&... later) const {
    if (with_id) csv.cells(run.id);
    csv.cells(later...);
    csv.end_row();
  }
};

void runs_row(const RunRows& rows) {
  const auto& [store, csv, run, result, with_id] = rows;
  csv.cells(run.algorithm, run.problem, run.dimension, run.seed, run.failed() ? "failed" : "done", result.stop,
            result.evaluations);
  if (result.trace.empty()) {
    csv.cells("", "", truth(false));
  } else {
    csv.cells(result.objective_of(result.trace.front()), result.objective_of(result.trace.back()),
              truth(counts_as_answer(result.trace.back())));
  }
  csv.cells(result.seconds, result.solver_seconds);
  rows.point(result.x).cells(run.budget == no_budget ? std::nullopt : std::optional(run.budget), run.optimum,
                             result.error, fmt::to_string(fmt::join(result.notes, "; ")));
  rows.end(known_count(result.rounds));
}

void trace_rows(const RunRows& rows) {
  if (rows.run.is_analysis) return;
  for (const TraceRow& row : rows.result.trace) {
    rows.begin().cells(row.evaluation, rows.result.objective_of(row), truth(counts_as_answer(row)));
    rows.end(rows.result.rounds > 0 ? std::optional(row.round) : std::nullopt);
  }
}

/// A row of format 1 has only its step's name, which gives the path unless several steps of that name have evaluated.
std::string_view path_of(const HistoryRow& row, const std::vector<Credit>& credit) {
  if (row.step == "start" || row.step == "confirmation") return row.step;
  const auto fits = [&](const Credit& one) {
    return one.step == row.step && one.evaluations > 0 && (row.occurrence == 0 || one.occurrence == row.occurrence);
  };
  return std::ranges::count_if(credit, fits) == 1 ? std::string_view(std::ranges::find_if(credit, fits)->path) : "";
}

void history_rows(const RunRows& rows) {
  const std::string names = rows.run.labels.names_line();
  rows.store.for_each_history_row(rows.run, [&](const HistoryRow& row) {
    rows.begin().cells(row.evaluation, row.step, row.failed ? "failed" : "ok", row.value);
    rows.point(row.x).cells(row.violation, row.cause, row.constraints, row.output);
    rows.end(path_of(row, rows.result.credit), row.responses, names, rows.run.output_names);
  });
}

void credit_rows(const RunRows& rows) {
  for (const Credit& credit : rows.result.credit) {
    rows.begin().cells(credit.step, credit.occurrence, credit.evaluations, credit.improvements, credit.gain);
    rows.end(credit.path);
  }
}

void index_rows(const RunRows& rows) {
  for (const Index& index : rows.result.indices) {
    add_index_cells(rows.begin(), index);
    rows.end(index.output);
  }
}

void convergence_rows(const RunRows& rows) {
  for (const Index& index : rows.result.convergence) {
    add_index_cells(rows.begin(), index);
    rows.csv.cells(index.output, index.evaluations);
    rows.end();
  }
}

void robustness_rows(const RunRows& rows) {
  const auto with_own_sign = [&](double value) { return rows.result.objective_of({.value = value}); };
  for (const Robustness& one : rows.run.robustness) {
    rows.begin().cells(one.radius, function_name(one.noise_free), with_own_sign(one.worst), one.deviation,
                       with_own_sign(one.mean), one.deviation_ratio, one.points, one.failed, one.infeasible);
    rows.end();
  }
}

/// A table has rows either for each run or for the study as a whole.
struct Export {
  std::string_view name;
  std::string_view header;
  void (*of_run)(const RunRows&) = nullptr;
  void (*of_study)(const Results&, CsvWriter&) = nullptr;
  std::string_view later_columns;
};

constexpr std::array exports{
    Export{
        "runs",
        "algorithm,problem,dimension,seed,status,stop,evaluations,start_value,best,feasible,seconds,solver_seconds,x,"
        "budget,optimum,error,notes",
        runs_row, nullptr, ",rounds"},
    Export{"trace", "algorithm,problem,seed,evaluation,best,feasible", trace_rows, nullptr, ",round"},
    Export{"history", "algorithm,problem,seed,evaluation,step,status,value,x,violation,cause,constraints,output",
           history_rows, nullptr, ",path,responses,variables,outputs"},
    Export{"indices", indices_header, index_rows, nullptr, ",output"},
    Export{"convergence", convergence_header, convergence_rows},
    Export{"credit", "algorithm,problem,seed,step,occurrence,evaluations,improvements,gain", credit_rows, nullptr,
           ",path"},
    Export{"scores",
           "algorithm,dimension,runs,score,score_at_half,score_at_fifth,solved_1e-1,solved_1e-3,solved_1e-5,low,high",
           nullptr, score_rows},
    Export{"group_scores",
           "algorithm,group,runs,score,score_at_half,score_at_fifth,solved_1e-1,solved_1e-3,solved_1e-5,low,high",
           nullptr, group_score_rows},
    Export{"problem_scores",
           "algorithm,problem,runs,score,score_at_half,score_at_fifth,solved_1e-1,solved_1e-3,solved_1e-5", nullptr,
           problem_score_rows},
    Export{"tests", "algorithm,rival,pairs,difference,low,high,wins,ties,losses,statistic,p,p_holm,effect_size",
           nullptr, test_rows},
    Export{"sweeps",
           "algorithm,parameter,value,score,low,high,behind,behind_low,behind_high,losses,ties,wins,statistic,p,p_holm,"
           "effect_size",
           nullptr, sweep_rows},
    Export{"profiles", "algorithm,profile,tolerance,x,share", nullptr, profile_rows},
    Export{"robustness",
           "algorithm,problem,seed,radius,function,worst,deviation,mean,deviation_ratio,points,failed,infeasible",
           robustness_rows},
    Export{"robustness_profiles", "algorithm,noise,radius,function,measure,percent,share", nullptr,
           robustness_profile_rows},
};

}  // namespace

void add_index_cells(CsvWriter& csv, const Index& index) {
  const auto known = [](double value) { return std::isnan(value) ? std::nullopt : std::optional(value); };
  csv.cells(index.subject(), index.name, known(index.value), known(index.low), known(index.high), known(index.exact),
            index.step);
}

std::vector<std::string> export_tables() {
  std::vector<std::string> names(exports.size());
  std::ranges::transform(exports, names.begin(), &Export::name);
  return names;
}

void export_table(StoreReader& store, const std::string& table, bool all, std::ostream& out) {
  const auto* chosen = std::ranges::find(exports, table, &Export::name);
  if (chosen == exports.end()) throw InputError(unknown_name("table", table, export_tables()));
  if (all && chosen->of_run == nullptr) throw InputError("--all does not apply to " + table + ", which compares runs");
  if (table == "history" && !store.has_history()) {
    throw InputError({store.directory()}, "no run has a history: add 'record: all' to the study and run it again");
  }
  Results results =
      store.results(table == "runs" || table == "history" ? StoreReader::Points::with : StoreReader::Points::without);
  if (table.starts_with("robustness") && !store.asks_for_robustness()) {
    throw InputError({store.directory()},
                     "no answer has been measured: add 'robustness: [0.1]' to the study and run it again");
  }
  CsvWriter csv(out);
  out << chosen->header << (all ? ",run" : "") << chosen->later_columns << '\n';
  if (chosen->of_study != nullptr) {
    chosen->of_study(results, csv);
    return;
  }
  if (all) std::ranges::move(store.earlier_runs(), std::back_inserter(results.runs));
  for (const StoredRun& run : results.runs) {
    if (run.result && out) chosen->of_run({store, csv, run, *run.result, all});
  }
}

}  // namespace sonde
