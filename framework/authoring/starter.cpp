#include "framework/authoring/starter.hpp"

#include <algorithm>
#include <cctype>

#include "framework/authoring/schema.hpp"
#include "framework/core/base/text_file.hpp"
#include "framework/core/base/words.hpp"
#include "framework/study/file/platform.hpp"

namespace sonde {
namespace {

void require_fit_name(const std::string& name, const std::string& kind, const Registry& registry) {
  const auto is_plain = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_' || c == '-'; };
  if (name.empty() || std::isalpha(static_cast<unsigned char>(name[0])) == 0 || !std::ranges::all_of(name, is_plain)) {
    throw InputError("expected a name of letters, digits, '_' and '-' that begins with a letter, but found " +
                     quote(name));
  }
  if (kind == "study") return;
  const bool is_taken = kind == "problem" ? registry.suites().contains(name)
                                          : std::ranges::count(registry.step_and_recipe_names(), name) > 0;
  if (is_taken || is_reserved_word(name) || upper_case(name) == "NULL")
    throw InputError("the name " + quote(name) + " is taken; 'sonde list' shows sonde's own");
}

}  // namespace

void write_starter(const std::string& kind, const std::filesystem::path& directory, const Registry& registry) {
  if (std::ranges::count(starter_kinds, kind) == 0)
    throw InputError(unknown_name("kind of project", kind, starter_kinds));
  const std::string name = (directory.has_filename() ? directory : directory.parent_path()).filename();
  require_fit_name(name, kind, registry);
  if (exists(directory) && !(is_directory(directory) && is_empty(directory)))
    throw InputError({directory}, "it exists already, and is left as it is");

  const std::string package = library_file().parent_path() / "cmake/sonde";
  for (const auto& [path, text] : starter_files()) {
    const std::string_view folder = path.substr(0, path.find('/'));
    if (folder != kind && (folder != "plugin" || kind == "study")) continue;
    write_text_file(directory / replaced(path.substr(folder.size() + 1), "my_name", name),
                    replaced(replaced(text, "my_name", name), "where_sonde_is", package));
  }
  if (kind == "study") write_text_file(directory / "study.schema.json", study_schema(registry));
}

}  // namespace sonde
