#include "framework/cli/evaluating.hpp"

#include <fmt/format.h>

#include <csignal>
#include <iostream>

#include "framework/core/problem/simulator.hpp"
#include "framework/report/drawing/markup.hpp"

namespace sonde::cli {
namespace {

/// The flag is global because a signal handler can reach nothing else.
constinit std::atomic<bool> interrupt_flag = false;

/// Lists the first few names, and counts the others.
std::string some_of(const std::vector<std::string>& names) {
  constexpr std::size_t shown = 8;
  const std::string more = names.size() > shown ? fmt::format(" and {} more", names.size() - shown) : "";
  return fmt::format("{}{}", fmt::join(std::span(names).first(std::min(names.size(), shown)), ", "), more);
}

/// Ends the sentence that says why stored answers are reused. It calls the command unchanged only if sonde has watched
/// everything that the command names.
std::string grounds_for_reuse(const Simulation& simulation, bool has_former_answers) {
  const std::string watched = some_of(simulation.watched);
  std::string grounds;
  if (has_former_answers && !simulation.newly_watched.empty()) {
    grounds += fmt::format(
        ". An earlier sonde stored them without watching {}, so they are taken to be of the present contents; if you "
        "have edited anything since, give the problem a new 'version'",
        some_of(simulation.newly_watched));
  }
  if (simulation.is_opaque) grounds += ". sonde cannot tell what the command runs, so they may be of another program";
  if (!simulation.unwatched.empty()) grounds += ". sonde does not watch " + some_of(simulation.unwatched);
  if (grounds.empty())
    grounds = fmt::format(", as the command{}{} is unchanged", watched.empty() ? "" : " with ", watched);
  else if (!watched.empty())
    grounds += ". It watches " + watched;
  return grounds + "; list what else they depend on under 'files'";
}

}  // namespace

std::atomic<bool>& catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = [](int /*signal*/) { interrupt_flag = true; };
  action.sa_flags = static_cast<int>(SA_RESETHAND | SA_RESTART);
  for (const int signal : {SIGINT, SIGTERM}) sigaction(signal, &action, nullptr);
  return interrupt_flag;
}

std::filesystem::path results_directory(const std::string& out, const std::string& file) {
  return out.empty() ? "results" / std::filesystem::path(file).stem() : std::filesystem::path(out);
}

void print_warnings(const Problem& problem) {
  for (const std::string& warning : problem.warnings) std::cerr << "warning: " << warning << '\n';
}

void print_warnings(const Study& study) {
  for (const Problem& problem : study.problems) print_warnings(problem);
  for (const std::string& warning : study.warnings) std::cerr << "warning: " << warning << '\n';
}

void print_notes(const RunResult& result) {
  for (const std::string& note : result.notes) std::cerr << "note: " << note << '\n';
}

void describe_journal(StoreJournal& journal, const Problem& problem) {
  const auto [usable, stale, former] = journal.contents_for(problem);
  if (usable > 0) {
    std::cerr << fmt::format("{}: the journal has {} to reuse{}\n", problem.id, counted(usable, "answer"),
                             problem.simulation->connect ? grounds_for_reuse(*problem.simulation, former > 0) : "");
  }
  if (stale > 0) {
    std::cerr << fmt::format(
        "{}: its definition or its files have changed, so the journal's {} from before will not be used\n", problem.id,
        counted(stale, usable > 0 ? "other answer" : "answer"));
  }
}

void tell_of_better_answer(StoreJournal& journal, const Problem& problem, const RunResult& result) {
  if (problem.noisy || problem.noise) return;
  const TraceRow best{.value = journal.best_value_for(problem)};
  const bool has_answer = !result.trace.empty() && result.trace.back().violation == 0;
  if (!(best.value < (has_answer ? result.trace.back().value : infinity))) return;
  std::cerr << fmt::format(
      "note: the journal has the better value {}, which this run has not used. Either its batch is still open, or an "
      "edit has put the run on another path; your tables under 'earlier' would then give it all the answers\n",
      result.objective_of(best));
}

void with_store(const std::filesystem::path& directory, const Study& study,
                const std::function<void(StoreWriter&)>& work) {
  try {
    StoreWriter store(directory, &interrupt_flag);
    if (store.is_on_network_disk()) {
      std::cerr << fmt::format(
          "warning: {} is on a network disk, where the store is slower and only as safe as that disk's locks\n",
          directory.string());
    }
    for (const Problem& problem : study.problems) {
      if (problem.simulation) describe_journal(store.journal(), problem);
    }
    work(store);
  } catch (const StoreError& error) {
    throw StoreError(
        fmt::format("{}. The stored runs are safe; once that is mended, the same command carries on", error.what()));
  }
}

}  // namespace sonde::cli
