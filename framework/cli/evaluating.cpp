#include "sonde/cli/evaluating.hpp"

#include <fmt/format.h>

#include <csignal>
#include <iostream>

#include "sonde/core/simulator.hpp"
#include "sonde/report/markup.hpp"

namespace sonde::cli {
namespace {

/// A signal handler can reach nothing else.
constinit std::atomic<bool> interrupt_flag = false;

void describe_journal(StoreJournal& journal, const Problem& problem) {
  const auto [usable, stale] = journal.holdings_of(problem);
  const std::vector<std::string>& watched = problem.simulation->watched;
  if (usable > 0) {
    std::cerr << fmt::format(
        "{}: the journal has {} to reuse, as the command{}{} is unchanged; list what else they depend on under "
        "'files'\n",
        problem.id, counted(usable, "answer"), watched.empty() ? "" : " with ", fmt::join(watched, ", "));
  }
  if (stale > 0) {
    std::cerr << fmt::format(
        "{}: its definition or its files have changed, so the journal's {} from before will not be used\n", problem.id,
        counted(stale, "answer"));
  }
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

void with_store(const std::filesystem::path& directory, const Study& study,
                const std::function<void(StoreWriter&)>& work) {
  try {
    StoreWriter store(directory);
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
