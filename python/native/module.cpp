#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "framework/cli/program.hpp"
#include "framework/core/problem/simulator.hpp"
#include "framework/study/file/platform.hpp"
#include "framework/study/file/version.hpp"
#include "framework/study/store/database.hpp"
#include "framework/study/store/directory_lock.hpp"
#include "python/native/bindings.hpp"

namespace sonde::python {
namespace {

int run_command(const std::vector<nb::bytes>& arguments, const std::string& program) {
  std::vector<std::string> words(arguments.size());
  std::vector<char*> pointers(arguments.size());
  for (std::size_t k = 0; k < arguments.size(); ++k) {
    words[k].assign(arguments[k].c_str(), arguments[k].size());
    pointers[k] = words[k].data();
  }
  cli::Exit exit = cli::Exit::done;
  without_python(
      [&] { exit = cli::execute(static_cast<int>(pointers.size()), pointers.data(), Registry::linked, program); });
  return static_cast<int>(exit);
}

void raise_input_error(std::string_view message) {
  const nb::object text = nb::steal(PyUnicode_DecodeUTF8(message.data(), std::ssize(message), "replace"));
  PyErr_SetObject(nb::module_::import_("sonde._errors").attr("InputError").ptr(), text.ptr());
}

void translate(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const DirectoryBusy& busy) {
    raise_input_error(
        busy.directory.string() +
        ": another run is writing there; wait for it, close() an open Optimizer, or choose another `out`");
  } catch (const InputError& error) {
    raise_input_error(error.what());
  } catch (const StoreError& error) {
    PyErr_SetString(PyExc_OSError, error.what());
  } catch (const Interrupted&) {
    PyErr_SetNone(PyExc_KeyboardInterrupt);
  }
}

}  // namespace
}  // namespace sonde::python

// NOLINTNEXTLINE(performance-unnecessary-value-param): nanobind's macro declares the parameter.
NB_MODULE(_core, module) {
  using namespace sonde::python;
  nb::set_leak_warnings(false);  // A traceback or a notebook may well keep a context until the end.
  nb::register_exception_translator(translate);
  sonde::prepare_blas(1);
  module.attr("version") = sonde::version;
  module.def("main", run_command);
  bind_context(module);
  bind_entries(module);
  bind_functions(module);
  bind_studies(module);
}
