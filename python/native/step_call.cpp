#include "python/native/step_call.hpp"

#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <thread>

#include "framework/core/problem/simulator.hpp"
#include "python/native/bindings.hpp"

namespace sonde::python {
namespace {

nb::object error_type(const char* name) { return nb::module_::import_("sonde._errors").attr(name); }

/// Points cross as the bytes of their coordinates, values, violations and constraints.
nb::tuple table_of(std::span<const Point> points) {
  const std::size_t width =
      points.empty() ? 0
                     : std::ranges::max(points, {}, [](const Point& point) { return point.constraints().size(); })
                           .constraints()
                           .size();
  Vector x;
  Vector values;
  Vector violations;
  Vector constraints;
  for (const Point& point : points) {
    x.insert(x.end(), point.x().begin(), point.x().end());
    values.push_back(point.value());
    violations.push_back(point.violation());
    constraints.insert(constraints.end(), point.constraints().begin(), point.constraints().end());
    constraints.resize(width * values.size(), not_a_number);
  }
  return nb::make_tuple(bytes_of(x), bytes_of(values), bytes_of(violations), bytes_of(constraints));
}

/// Python code may keep this after its call, or hand it to another thread. It then refuses to work.
class ContextHandle {
 public:
  explicit ContextHandle(Context& context) : context_(&context) {}

  Context& context() const {
    if (context_ == nullptr || thread_ != std::this_thread::get_id())
      throw std::runtime_error("a context serves only during its step's call, and only on that thread");
    return *context_;
  }

  /// The engine unwinds a step to end it. That passes through Python as an exception of its own, and goes on afterwards
  /// even if the step has caught it.
  nb::tuple evaluate(const nb::bytes& coordinates) {
    Context& engine = context();
    std::vector<Vector> wanted = rows_in(coordinates, engine.dimension());
    std::vector<Point> points;
    try {
      if (!unwinding_) without_python([&] { points = engine.evaluate_batch(std::move(wanted)); });
    } catch (...) {
      unwinding_ = std::current_exception();
    }
    if (!unwinding_) return table_of(points);
    PyErr_SetNone(error_type("Unwinding").ptr());
    throw nb::python_error();
  }

  void close() {
    context_ = nullptr;
    if (unwinding_) std::rethrow_exception(std::exchange(unwinding_, nullptr));
  }

 private:
  Context* context_;
  std::thread::id thread_ = std::this_thread::get_id();
  std::exception_ptr unwinding_;
};

class PythonStep final : public Step {
 public:
  explicit PythonStep(Shared start) : start_(std::move(start)) {}

  Outcome iterate(Context& context) override {
    const std::string reason = with_python([&] { return call_once(context); });
    return reason.empty() ? context.progress() : Outcome::finished(reason);
  }

 private:
  std::string call_once(Context& context) {
    const nb::object object = nb::cast(ContextHandle(context));
    auto& handle = nb::cast<ContextHandle&>(object);
    std::string reason;
    try {
      if (!instance_) instance_ = shared(call(*start_));
      reason = nb::cast<std::string>(call(*instance_, object));
    } catch (nb::python_error& error) {
      handle.close();
      throw_for_engine(error);
    }
    handle.close();
    return reason;
  }

  Shared start_;
  Shared instance_;
};

nb::dict variables_in(const ContextHandle& handle) {
  const Variables& variables = handle.context().variables();
  nb::dict all;
  all["names"] = variables.names();
  all["lower"] = bytes_of(variables.lower());
  all["upper"] = bytes_of(variables.upper());
  all["scale"] = bytes_of(variables.scale());
  all["granularity"] = bytes_of(variables.granularity());
  all["unordered"] = variables.unordered();
  return all;
}

void publish_ranking(const ContextHandle& handle, const nb::bytes& scores, const nb::bytes& directions) {
  Context& context = handle.context();
  context.publish(directions.size() == 0
                      ? Sensitivity::of_axes(numbers_in(scores))
                      : Sensitivity::of_directions(numbers_in(scores), rows_in(directions, context.dimension())));
}

nb::tuple read_ranking(const ContextHandle& handle, std::size_t count) {
  const auto& ranking = handle.context().read<Sensitivity>();
  Vector directions;
  for (const Vector& direction : ranking.directions(count))
    directions.insert(directions.end(), direction.begin(), direction.end());
  return nb::make_tuple(bytes_of(std::span(ranking.scores()).first(std::min(count, ranking.size()))),
                        bytes_of(directions));
}

}  // namespace

std::unique_ptr<Step> make_python_step(Shared start) { return std::make_unique<PythonStep>(std::move(start)); }

void throw_for_engine(nb::python_error& error) {
  if (error.matches(error_type("NoVariation"))) throw NoVariation();
  if (error.matches(error_type("Declined"))) throw Declined(nb::cast<std::string>(nb::str(error.value())));
  if (error.matches(PyExc_KeyboardInterrupt)) throw Interrupted{};
  throw std::runtime_error(nb::cast<std::string>(error_type("text_of")(error.value())));
}

void bind_context(nb::module_& module) {
  using Handle = const ContextHandle&;
  nb::class_<ContextHandle>(module, "Context")
      .def("evaluate", &ContextHandle::evaluate)
      .def("variables", variables_in)
      .def("publish", publish_ranking)
      .def("ranking", read_ranking)
      .def("dimension", [](Handle self) { return self.context().dimension(); })
      .def("budget_left", [](Handle self) { return self.context().budget_left(); })
      .def("slots", [](Handle self) { return self.context().slots(); })
      .def("seed", [](Handle self) { return self.context().random().bits(); })
      .def("incumbent",
           [](Handle self) {
             return table_of({&self.context().incumbent(), 1});
           })
      .def("sample", [](Handle self) { return table_of(self.context().sample().points); })
      .def("history",
           [](Handle self) {
             return table_of(std::vector<Point>(self.context().history().begin(), self.context().history().end()));
           })
      .def("number", [](Handle self, std::string_view name) { return self.context().number(name); })
      .def("flag", [](Handle self, std::string_view name) { return self.context().flag(name); })
      .def("word", [](Handle self, std::string_view name) { return std::string(self.context().word(name)); })
      .def("report", [](Handle self, const std::string& name,
                        const nb::bytes& values) { self.context().report(name, numbers_in(values)); })
      .def("publish_number",
           [](Handle self, std::string_view name, double value) { self.context().publish_number(name, value); })
      .def("note", [](Handle self, const std::string& text) { self.context().note(text); })
      .def("log", [](Handle self, std::string_view name, std::string_view value) { self.context().log(name, value); });
}

}  // namespace sonde::python
