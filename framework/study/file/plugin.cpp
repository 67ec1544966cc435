#include "framework/study/file/plugin.hpp"

#include <dlfcn.h>
#include <fmt/core.h>
#include <link.h>

#include <cstring>

#include "framework/core/base/digest.hpp"
#include "framework/core/base/text_file.hpp"
#include "framework/core/base/words.hpp"
#include "framework/study/file/user_entries.hpp"
#include "framework/study/file/version.hpp"

namespace sonde {
namespace {

/// Throws std::invalid_argument unless the library's bytes show it to be a plugin for this version of the headers.
void require_same_interface(std::string_view library) {
  constexpr std::string_view mark = "sonde plugin built against ";
  const std::size_t first = library.find(mark);
  if (!library.starts_with("\177ELF") || first == std::string_view::npos) {
    throw std::invalid_argument("it is no plugin: expected a shared library whose source includes <sonde/plugin.hpp>");
  }
  // Each of the plugin's source files has left a stamp.
  constexpr std::size_t longest_stamp = 100;
  for (std::size_t at = first; at != std::string_view::npos; at = library.find(mark, at + 1)) {
    const std::string_view rest = library.substr(at + mark.size(), longest_stamp);
    if (const std::string_view stamp = rest.substr(0, rest.find('\0')); stamp != plugin_interface) {
      throw std::invalid_argument(
          fmt::format("it was built against sonde {}, and this is sonde {}: build it again, as with 'cmake --build "
                      "build --clean-first'",
                      printable(stamp), plugin_interface));
    }
  }
}

/// Throws std::invalid_argument if the library is cut short, since the loader would map what is not there. The table of
/// sections comes last, so it tells the whole size.
void require_whole_file(std::string_view library) {
  ElfW(Ehdr) header{};
  std::memcpy(&header, library.data(), std::min(library.size(), sizeof header));
  if (library.size() < header.e_shoff + std::size_t{header.e_shnum} * header.e_shentsize)
    throw std::invalid_argument("it is cut short: build or copy it again");
}

/// Makes a library's digest part of what identifies each thing from it.
struct DigestMarker {
  std::string sum;

  template <class Argument>
  void mark_problems_of(std::function<Problem(const Argument&)>& make) const {
    if (!make) return;
    make = [unmarked = make, sum = sum](const Argument& argument) {
      Problem problem = unmarked(argument);
      problem.definition += sum;
      return problem;
    };
  }

  void operator()(StepType& step) const { step.plugin = sum; }
  void operator()(NoiseType& noise) const { noise.plugin = sum; }
  void operator()(Suite& suite) const { mark_problems_of(suite.make); }
  void operator()(ProblemKind& kind) const { mark_problems_of(kind.read); }
  void operator()(RecipeSource& /*recipe*/) const {}  // A run's key covers the expanded pipeline.
};

std::function<ScriptPlugin(const std::filesystem::path&)>& python_loader() {
  static std::function<ScriptPlugin(const std::filesystem::path&)> loader;
  return loader;
}

std::string add_python_plugin(Registry& registry, const std::filesystem::path& path) {
  if (!python_loader())
    throw std::invalid_argument("a plugin in Python needs the command 'sonde' of the Python package sonde-dfo");
  ScriptPlugin plugin = python_loader()(path);
  std::string sum = digest(plugin.identity).hex();
  if (!registry.admit_plugin(sum)) return sum;
  for (Registration::Entry& entry : plugin.entries) {
    mark_with_identity(entry, plugin.identity);
    add_user_entry(registry, std::move(entry));
  }
  return sum;
}

}  // namespace

void set_python_loader(std::function<ScriptPlugin(const std::filesystem::path&)> loader) {
  python_loader() = std::move(loader);
}

void mark_with_identity(Registration::Entry& entry, const std::string& identity) {
  std::visit(DigestMarker{digest(identity).hex()}, entry);
}

std::string add_plugin(Registry& registry, const std::filesystem::path& path) {
  if (upper_case(path.extension().string()) == ".PY") return add_python_plugin(registry, path);
  const std::string bytes = read_bytes(path);
  require_same_interface(bytes);
  require_whole_file(bytes);
  const DigestMarker marker{digest(bytes).hex()};
  if (!registry.admit_plugin(marker.sum)) return marker.sum;
  const char* failure = nullptr;
  // The library is never closed, since the registry's functions are its code.
  std::vector<Registration::Entry> entries = Registry::entries_of_library([&] {
    void* const handle = dlopen(absolute(path).c_str(), RTLD_NOW | RTLD_LOCAL);
    if (handle == nullptr) failure = dlerror();
    return handle;
  });
  if (failure != nullptr) throw std::invalid_argument(fmt::format("it cannot be loaded: {}", failure));
  if (entries.empty())
    throw std::invalid_argument("it registers nothing: expected a constant of the type Registration in it");
  for (Registration::Entry& entry : entries) {
    std::visit(marker, entry);
    add_user_entry(registry, std::move(entry));
  }
  return marker.sum;
}

}  // namespace sonde
