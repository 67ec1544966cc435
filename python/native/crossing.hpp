#pragma once

// The engine runs without Python's global lock. These tools take it for each crossing, from any thread.

#include <cxxabi.h>
#include <nanobind/nanobind.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <memory>
#include <span>

#include <sonde/base/numbers.hpp>

namespace sonde::python {

namespace nb = nanobind;

/// An interpreter that shuts down ends each thread that asks for its lock, by an unwinding that the engine would catch
/// and so abort. Such a thread sleeps instead, until the process ends.
template <class Work>
auto outliving_shutdown(const Work& work) {
  try {
    return work();
  } catch (const abi::__forced_unwind&) {
    while (true) pause();
  }
}

/// nanobind's own lock and calls are noexcept, so that unwinding would abort inside them.
class Lock {
 public:
  Lock() {
    while (Py_IsInitialized() == 0) pause();
    state_ = outliving_shutdown(PyGILState_Ensure);
  }
  Lock(const Lock&) = delete;
  Lock& operator=(const Lock&) = delete;
  ~Lock() { PyGILState_Release(state_); }

 private:
  PyGILState_STATE state_;
};

template <class Work>
auto with_python(const Work& work) {
  const Lock lock;
  return work();
}

template <class... Arguments>
nb::object call(nb::handle function, const Arguments&... arguments) {
  const std::array<nb::object, sizeof...(Arguments)> objects{nb::cast(arguments)...};
  std::array<PyObject*, sizeof...(Arguments)> pointers{};
  std::ranges::transform(objects, pointers.begin(), [](const nb::object& object) { return object.ptr(); });
  PyObject* const returned = outliving_shutdown(
      [&] { return PyObject_Vectorcall(function.ptr(), pointers.data(), pointers.size(), nullptr); });
  if (returned == nullptr) throw nb::python_error();
  return nb::steal(returned);
}

template <class Work>
void without_python(const Work& work) {
  PyThreadState* const state = PyEval_SaveThread();
  std::exception_ptr thrown;
  try {
    work();
  } catch (...) {
    thrown = std::current_exception();
  }
  outliving_shutdown([state] { PyEval_RestoreThread(state); });
  if (thrown) std::rethrow_exception(thrown);
}

/// Any thread may copy and drop this handle to an object.
using Shared = std::shared_ptr<const nb::object>;

inline Shared shared(nb::object object) {
  return {new nb::object(std::move(object)), [](nb::object* held) {
            if (Py_IsInitialized() != 0) with_python([held] { held->reset(); });
            held->release();
            delete held;
          }};
}

/// Numbers cross as their bytes, over which NumPy lays an array faster than any conversion could make one.
inline nb::bytearray bytes_of(std::span<const double> numbers) {
  return nb::bytearray(numbers.data(), numbers.size_bytes());
}

inline Vector numbers_in(nb::handle object) {
  const auto bytes = nb::cast<nb::bytes>(object);
  Vector numbers(bytes.size() / sizeof(double));
  if (!numbers.empty()) std::memcpy(numbers.data(), bytes.data(), numbers.size() * sizeof(double));
  return numbers;
}

inline std::vector<Vector> rows_in(nb::handle object, std::size_t width) {
  const Vector numbers = numbers_in(object);
  std::vector<Vector> rows(numbers.size() / std::max<std::size_t>(width, 1));
  for (std::size_t k = 0; k < rows.size(); ++k) rows[k].assign(&numbers[k * width], &numbers[k * width] + width);
  return rows;
}

/// This writes what a function has returned: one float, or the bytes of all outputs.
inline void take_outputs(nb::handle returned, std::span<double> outputs) {
  const bool is_float = PyFloat_Check(returned.ptr());
  if (is_float && outputs.size() == 1) {
    outputs[0] = PyFloat_AsDouble(returned.ptr());
    return;
  }
  const Vector numbers = numbers_in(returned);
  if (numbers.size() != outputs.size()) throw std::logic_error("a function has given another number of outputs");
  std::ranges::copy(numbers, outputs.begin());
}

}  // namespace sonde::python
