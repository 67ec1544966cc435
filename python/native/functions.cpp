// This file runs one pipeline on a Python function, or on a table.

#include <fmt/format.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <chrono>

#include "framework/core/base/stopwatch.hpp"
#include "framework/data/table_analysis.hpp"
#include "framework/pipeline/yaml.hpp"
#include "framework/study/file/extensions.hpp"
#include "framework/study/file/problem_list.hpp"
#include "framework/study/runner.hpp"
#include "python/native/bindings.hpp"

namespace sonde::python {
namespace {

/// Messages name this in place of a file, and the package takes it out again.
constexpr const char* arguments_file = "<arguments>";

nb::list list_of_indices(const std::vector<Index>& indices) {
  nb::list rows;
  for (const Index& index : indices) {
    rows.append(nb::make_tuple(index.subject(), index.name, index.value, index.low, index.high, index.step,
                               index.output, index.evaluations));
  }
  return rows;
}

nb::dict dict_of(const RunResult& result) {
  Vector trace;
  for (const TraceRow& row : result.trace)
    trace.insert(trace.end(), {real(row.evaluation), result.objective_of(row), row.violation});
  nb::dict found;
  found["stop"] = result.stop;
  found["error"] = result.error;
  found["evaluations"] = result.evaluations;
  found["rounds"] = result.rounds;
  found["x"] = bytes_of(result.x);
  found["trace"] = bytes_of(trace);
  found["notes"] = result.notes;
  found["indices"] = list_of_indices(result.indices);
  found["convergence"] = list_of_indices(result.convergence);
  return found;
}

/// The caller's code may raise anything. That interrupts the run, and is kept for the package to raise again.
class CallerErrors {
 public:
  template <class Work>
  void guard(const Work& work) {
    with_python([&] {
      try {
        if (PyErr_CheckSignals() != 0) throw nb::python_error();
        work();
      } catch (nb::python_error& error) {
        if (!first_) first_ = shared(nb::borrow(error.value()));
        throw Interrupted{};
      }
    });
  }

  nb::object first() const { return first_ ? *first_ : nb::none(); }

 private:
  Shared first_;
};

/// It hands each batch to Python, which delivers each point's outputs as soon as it has them.
class BatchSimulator final : public Simulator {
 public:
  BatchSimulator(Shared function, std::function<Reply(std::string_view)> read, CallerErrors& errors)
      : function_(std::move(function)), read_(std::move(read)), errors_(errors) {}

  void call(std::span<const Vector> points, const Deliver& deliver, const std::atomic<bool>& /*interrupt*/) override {
    Vector all;
    for (const Vector& x : points) all.insert(all.end(), x.begin(), x.end());
    // The function could outlive this call in a traceback, so it works only while this pointer is set.
    const auto receiver = std::make_shared<const Deliver*>(&deliver);
    const std::unique_ptr<const Deliver*, void (*)(const Deliver**)> closes(
        receiver.get(), [](const Deliver** open) { *open = nullptr; });
    std::size_t delivered = 0;
    Stopwatch since_last;
    const auto take = [&, receiver](std::size_t k, const nb::bytes& outputs, const std::string& cause) {
      if (*receiver == nullptr || k >= points.size()) throw std::runtime_error("that point is not being evaluated");
      Reply reply = read_(cause.empty() ? fmt::to_string(fmt::join(numbers_in(outputs), " ")) : "");
      if (!cause.empty()) reply.cause = cause;
      reply.seconds = std::exchange(since_last, {}).seconds();
      (**receiver)(k, std::move(reply));
      ++delivered;
    };
    errors_.guard([&] { python::call(*function_, bytes_of(all), nb::cpp_function(take)); });
    if (delivered != points.size()) throw std::logic_error("a batch has not been answered in full");
  }

 private:
  Shared function_;
  std::function<Reply(std::string_view)> read_;
  CallerErrors& errors_;
};

/// A task is a study of one run. Its problem is written as one to answer by hand, and a function then answers it.
class Task {
 public:
  Task(const std::string& text, const nb::list& declarations) {
    const Tree tree = parse_yaml(text, arguments_file);
    study_ = plan_study(begin_study(text, arguments_file, tree, registry_with(declarations)), tree);
    if (study_.runs.size() != 1) throw InputError("this makes one run; for sweeps, use sonde.run");
  }

  const Problem& problem() const { return study_.problems.front(); }

  /// The journal reuses a failure only under the limits of its call, and no earlier call had these.
  void retry_failures() {
    Simulation simulation = *problem().simulation;
    simulation.limits = fmt::format("retried at {}", std::chrono::system_clock::now().time_since_epoch().count());
    study_.problems.front().simulation = std::make_shared<const Simulation>(std::move(simulation));
  }

  nb::dict run(const nb::object& function, bool takes_batches, const std::string& out, const nb::object& on_answer) {
    CallerErrors errors;
    Study study = study_;
    takes_batches ? connect_batches(study.problems.front(), shared(function), errors)
                  : connect_points(study.problems.front(), shared(function), errors);
    AnswerObserver observer;
    if (!on_answer.is_none()) {
      observer = [&](const TraceRow& row, std::span<const double> x, std::string_view /*step*/) {
        errors.guard([&] {
          call(on_answer, bytes_of(x), row.evaluation, problem().maximize ? 0 - row.value : row.value, row.violation);
        });
      };
    }
    RunResult result;
    without_python([&] { result = out.empty() ? run_in_memory(study, observer) : run_in_store(study, out, observer); });
    nb::dict found = dict_of(result);
    found["raised"] = errors.first();
    return found;
  }

 private:
  /// One point at a time crosses faster as the problem's own function than through a simulator.
  static void connect_points(Problem& problem, const Shared& function, CallerErrors& errors) {
    problem.simulation = nullptr;
    problem.open = [function, &errors](const Random& /*noise*/) -> Blackbox {
      return [function, &errors](std::span<const double> x, std::span<double> outputs) {
        errors.guard([&] { take_outputs(call(*function, bytes_of(x)), outputs); });
      };
    };
  }

  static void connect_batches(Problem& problem, const Shared& function, CallerErrors& errors) {
    constexpr std::size_t whole_batches = 4096;  // The width only cuts batches up, which a stop rule needs.
    Simulation simulation = *problem.simulation;
    if (problem.stop == StopRules{}) simulation.width = std::max(simulation.width, whole_batches);
    simulation.connect = [function, read = simulation.read, &errors] {
      return std::make_unique<BatchSimulator>(function, read, errors);
    };
    problem.simulation = std::make_shared<const Simulation>(std::move(simulation));
  }

  static RunResult run_in_memory(const Study& study, const AnswerObserver& observer) {
    const PlannedRun& run = study.runs.front();
    const Algorithm& algorithm = study.algorithms.front();
    return (algorithm.is_analysis ? analyze : optimize)(
        study.problems.front(), algorithm.plan, {.budget = run.budget, .seed = run.seed, .on_answer = observer});
  }

  static RunResult run_in_store(const Study& study, const std::string& out, const AnswerObserver& observer) {
    RunResult result;
    StoreWriter store(out);
    const Backlog backlog = store.begin(study, Platform::current(), {0});
    const auto keep = [&](const PlannedRun& /*run*/, const RunResult& ended) { result = ended; };
    Runner(study, store, backlog.pending, {.on_ended = keep, .on_answer = observer}).run();
    return result;
  }

  Study study_;
};

nb::dict analyze_rows(const std::vector<std::string>& names,
                      const std::map<std::size_t, std::vector<std::string>>& words, const nb::bytes& x,
                      const nb::bytes& y, const std::string& settings, const nb::list& declarations) {
  DataTable table{.inputs = names, .words = words};
  const Vector outputs = numbers_in(y);
  std::vector<Vector> rows = rows_in(x, names.size());
  for (std::size_t k = 0; k < rows.size(); ++k) {
    (std::isfinite(outputs.at(k)) ? table.x : table.x_without_output).push_back(std::move(rows[k]));
    if (std::isfinite(outputs[k])) table.y.push_back(outputs[k]);
  }
  if (table.y.size() < 2) throw InputError("there are too few rows with all their values");
  const Tree tree = parse_yaml(settings, arguments_file);
  std::vector<InputFile> inputs;
  const std::shared_ptr<const Registry> registry = extended_registry(tree, registry_with(declarations), inputs);
  RunResult result;
  without_python([&] { result = analyze_table(table, tree.at("method"), *registry); });
  return dict_of(result);
}

}  // namespace

void bind_functions(nb::module_& module) {
  nb::class_<Task>(module, "Task")
      .def(nb::init<const std::string&, const nb::list&>())
      .def("retry_failures", &Task::retry_failures)
      .def("run", &Task::run, nb::arg(), nb::arg(), nb::arg(), nb::arg().none())
      .def("warnings", [](const Task& task) { return task.problem().warnings; });
  module.def("start_of", [](const std::string& problem) {
    Problem read = read_problems(parse_yaml(problem, arguments_file), registry_with(nb::list())).front();
    return bytes_of(read.start);
  });
  module.def("flow_of", [](const std::string& yaml, const std::string& name) { return parse_yaml(yaml, name).flow(); });
  module.def("analyze_rows", analyze_rows);
}

}  // namespace sonde::python
