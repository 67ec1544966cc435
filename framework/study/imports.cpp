#include "sonde/study/imports.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sonde/core/digest.hpp"
#include "sonde/core/text_file.hpp"
#include "sonde/study/store_format.hpp"

namespace sonde {
namespace {

constexpr std::size_t trace_size_limit = std::size_t{1} << 30U;

std::optional<DecimalMark> read_decimal_mark(const Tree* written) {
  if (written == nullptr) return std::nullopt;
  if (written->text() != "point" && written->text() != "comma") written->expected("point or comma");
  return written->text() == "point" ? DecimalMark::point : DecimalMark::comma;
}

std::vector<TracedAlgorithm> chosen_among(std::vector<TracedAlgorithm> all, const Tree* names) {
  if (names == nullptr) return all;
  std::vector<std::string> labels(all.size());
  std::ranges::transform(all, labels.begin(), &TracedAlgorithm::label);
  std::vector<TracedAlgorithm> chosen;
  for (const Tree& name : names->items()) {
    const auto found = std::ranges::find(all, name.text(), &TracedAlgorithm::label);
    if (found == all.end()) throw InputError(name.where, unknown_name("algorithm of that table", name.text(), labels));
    chosen.push_back(*found);
  }
  if (chosen.empty()) names->expected("at least one algorithm");
  return chosen;
}

void read_import(const Tree& entry, Study& study, Imports& imports) {
  if (entry.is_map()) entry.allow_only({"file", "algorithms", "prefix", "decimal"}, "key of an import");
  const Tree& name = entry.is_map() ? entry.at("file") : entry;
  const std::filesystem::path path = existing_file(name);
  const std::string text = read_text_file(path, trace_size_limit);
  study.inputs.push_back({"import", name.text(), digest(text).hex()});
  std::vector<TracedAlgorithm> table =
      chosen_among(parse_trace_table(text, path, read_decimal_mark(entry.find("decimal"))), entry.find("algorithms"));
  const std::string example = table.front().problems.begin()->first;

  const std::size_t earlier = imports.size();
  for (TracedAlgorithm& traced : table) {
    const std::string label = (entry.find("prefix") == nullptr ? "" : entry.at("prefix").text()) + traced.label;
    const auto covered =
        std::ranges::count_if(study.problems, [&](const Problem& p) { return traced.problems.contains(p.id); });
    if (covered < std::ssize(study.problems)) {
      study.warnings.push_back(fmt::format(
          "{}: {} has runs on {} of the {} problems, so {}", path.string(), quote(traced.label), covered,
          study.problems.size(),
          covered == 0 ? "it is left out" : "only those are compared; the import's 'algorithms' can leave it out"));
    }
    if (covered == 0) continue;
    if (std::ranges::count(study.algorithms, label, &Algorithm::label) > 0) {
      throw InputError(entry.where,
                       fmt::format("import: the label {} is taken; {{file: {}, prefix: old_}} renames the table's",
                                   quote(label), name.text()));
    }
    imports.emplace(study.algorithms.size(), std::move(traced));
    study.algorithms.push_back(
        {.label = label, .base_label = label, .pipeline = "imported from " + name.text(), .is_imported = true});
  }
  if (imports.size() == earlier) {
    throw InputError(
        entry.where,
        fmt::format("import: {} has no run on a problem of this study: it has ids such as {}, and the study {}",
                    name.text(), quote(example), quote(study.problems.front().id)));
  }
}

RunResult imported_run(const TracedAlgorithm::BySeed& runs, std::uint64_t seed, std::size_t turn, bool maximize,
                       std::size_t budget) {
  RunResult result{.stop = "imported", .maximized = maximize};
  auto run = runs.find(seed);
  if (run == runs.end()) {
    run = std::next(runs.begin(), static_cast<std::ptrdiff_t>(turn % runs.size()));
    result.notes.emplace_back("import: the table lacks this seed, so another of its runs on the problem stands in");
  }
  for (TraceRow row : run->second) {
    if (row.evaluation > budget) break;
    row.value = std::isfinite(row.value) ? result.objective_of(row) : infinity;
    result.trace.push_back(row);
    result.evaluations = row.evaluation;
  }
  return result;
}

}  // namespace

Imports read_imports(const Tree& written, Study& study) {
  if (written.items().empty()) written.expected("a trace table's file, or a list of those");
  Imports imports;
  for (const Tree& entry : written.items()) read_import(entry, study, imports);
  return imports;
}

void plan_imported_runs(Study& study, const Imports& imports, const std::vector<std::size_t>& budgets) {
  for (const auto& [a, traced] : imports) {
    for (std::size_t p = 0; p < study.problems.size(); ++p) {
      const Problem& problem = study.problems[p];
      const auto runs = traced.problems.find(problem.id);
      for (std::size_t turn = 0; turn < study.seeds.size(); ++turn) {
        PlannedRun& run = study.runs.emplace_back(PlannedRun{a, p, study.seeds[turn], budgets[p]});
        std::string identity = fmt::format("import {} {} {}", problem.id, run.budget, run.seed);
        if (runs != traced.problems.end()) {
          run.imported = std::make_shared<const RunResult>(
              imported_run(runs->second, run.seed, turn, problem.maximize, run.budget));
          identity += fmt::format(" {} {} {}", problem.maximize, run.imported->notes.size(),
                                  digest(packed(run.imported->trace)).hex());
        }
        run.key = digest(identity).hex();
      }
    }
  }
}

}  // namespace sonde
