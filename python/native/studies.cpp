// This file runs studies, and reads their stores.

#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <mutex>
#include <sstream>

#include "framework/cli/commands.hpp"
#include "framework/core/base/text_file.hpp"
#include "framework/explain/explanation_page.hpp"
#include "framework/explain/replay.hpp"
#include "framework/pipeline/yaml.hpp"
#include "framework/report/exports.hpp"
#include "framework/report/report.hpp"
#include "framework/report/sections/summary_tables.hpp"
#include "framework/study/runner.hpp"
#include "python/native/bindings.hpp"

namespace sonde::python {
namespace {

/// One thread works on the study, while another shows its progress and may interrupt it.
class LoadedStudy {
 public:
  LoadedStudy(const std::string& text, const std::string& file, const nb::list& declarations) {
    const Registry registry = registry_with(declarations);
    without_python([&] { study_ = parse_study(text, file, registry); });
  }

  std::vector<std::string> warnings() const {
    std::vector<std::string> all = study_.warnings;
    for (const Problem& problem : study_.problems)
      all.insert(all.end(), problem.warnings.begin(), problem.warnings.end());
    return all;
  }

  /// Returns what the runs that failed have said.
  std::vector<std::string> run(const std::string& directory, std::size_t jobs, const std::vector<std::string>& redo) {
    std::vector<std::string> failures;
    const auto keep_failure = [&](const PlannedRun& planned, const RunResult& result) {
      const std::scoped_lock guard(mutex_);
      if (result.status == RunStatus::failed) failures.push_back(study_.name_of(planned) + ": " + result.error);
    };
    without_python([&] {
      const std::size_t workers = jobs == 0 ? Runner::default_jobs() : jobs;
      prepare_blas(workers);
      StoreWriter store(directory, &interrupt_);
      const Backlog backlog = store.begin(study_, Platform::current(), cli::algorithms_labelled(redo, study_));
      const auto runner =
          std::make_shared<Runner>(study_, store, backlog.pending, RunnerOptions{workers, &interrupt_, keep_failure});
      show(runner);
      runner->run();
    });
    return failures;
  }

  nb::tuple progress() {
    const std::scoped_lock guard(mutex_);
    const Progress now = runner_ ? runner_->progress() : Progress{};
    return nb::make_tuple(now.runs, now.ended, now.failed, now.share);
  }

  void interrupt() { interrupt_ = true; }

  /// Returns the page and the events of one run.
  nb::tuple explain(const std::string& directory, const std::string& algorithm, const std::string& problem,
                    const std::string& seed) {
    std::string page;
    std::string events;
    without_python([&] {
      const PlannedRun& run = cli::chosen_run(study_, {.algorithm = algorithm, .problem = problem, .seed = seed});
      Replayer replayer(study_, run, directory);
      RunRecord record(study_.algorithms[run.algorithm].plan, study_.problems[run.problem],
                       replayer.stored_evaluations());
      const RunResult result = replayer.replay(record, &interrupt_);
      if (result.status == RunStatus::interrupted) return;
      page = explanation_page(study_, run, record, result, replayer.is_stored()).html();
      events = record.events();
    });
    return nb::make_tuple(page, events);
  }

 private:
  void show(std::shared_ptr<const Runner> runner) {
    const std::scoped_lock guard(mutex_);
    runner_ = std::move(runner);
  }

  Study study_;
  std::atomic<bool> interrupt_ = false;
  std::mutex mutex_;
  std::shared_ptr<const Runner> runner_;  ///< After its end it serves only for its counts.
};

template <class Read>
std::string read_store(const std::string& directory, const Read& read) {
  std::string text;
  without_python([&] {
    StoreReader store(directory, StoreReader::Check::none);
    text = read(store);
  });
  return text;
}

nb::tuple open_store(const std::string& directory) {
  StoreReader store(directory);
  const Results results = store.results(StoreReader::Points::without);
  return nb::make_tuple(store.directory().string(), results.text, results.file);
}

}  // namespace

void bind_studies(nb::module_& module) {
  nb::class_<LoadedStudy>(module, "Study")
      .def(nb::init<const std::string&, const std::string&, const nb::list&>())
      .def("warnings", &LoadedStudy::warnings)
      .def("run", &LoadedStudy::run)
      .def("progress", &LoadedStudy::progress)
      .def("interrupt", &LoadedStudy::interrupt)
      .def("explain", &LoadedStudy::explain);
  module.def("read_study", [](const std::string& file) { return read_text_file(file, yaml_size_limit); });
  module.def("open_store", open_store);
  module.def("tables", export_tables);
  module.def("export", [](const std::string& directory, const std::string& table, bool all) {
    return read_store(directory, [&](StoreReader& store) {
      std::ostringstream out;
      export_table(store, table, all, out);
      return out.str();
    });
  });
  module.def("report", [](const std::string& directory) {
    return read_store(
        directory, [](StoreReader& store) { return report_page(store.results(StoreReader::Points::without)).html(); });
  });
  module.def("summary", [](const std::string& directory) {
    return read_store(directory,
                      [](StoreReader& store) { return text_summary(store.results(StoreReader::Points::without)); });
  });
}

}  // namespace sonde::python
