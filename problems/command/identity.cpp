#include "problems/command/identity.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "framework/core/base/words.hpp"
#include "framework/core/process/command_files.hpp"
#include "framework/core/process/command_sources.hpp"

namespace sonde {
namespace {

namespace fs = std::filesystem;

std::vector<Tree> items_under(const Tree& definition, const char* key) {
  return definition.find(key) == nullptr ? std::vector<Tree>() : definition.at(key).items();
}

/// Returns the settings that decide a command's answers, as a text to digest.
std::string call_settings(const Command& command, const Problem& problem) {
  std::string text = fmt::format("{}\n{}\n{} {} {}\n", command.text, command.marker, static_cast<int>(command.answer),
                                 command.persistent, fmt::join(problem.variables.names(), " "));
  // Whether a constraint is hard, or an equality, changes no answer. Responses are read from the journal's text.
  for (Field field : command.fields) {
    if (field == Field::response) field = Field::ignore;
    text += std::to_string(static_cast<int>(is_constraint(field) ? Field::constraint : field));
  }
  for (const Deck& deck : command.decks)
    text += fmt::format("\n{} {}", deck.name().string(), deck.digest_of_template());
  return text;
}

bool is_within(const std::vector<fs::path>& places, const fs::path& path) {
  return std::ranges::any_of(places, [&](const fs::path& place) { return lies_within(path, place); });
}

/// Tells whether a file within a listed folder is one that running creates: a compiled module of Python, or a result of
/// sonde.
bool is_by_product(const fs::path& path, const fs::path& listed) {
  std::error_code error;
  for (fs::path folder = path.parent_path(); lies_within(folder, listed) && !equivalent(folder, listed, error);
       folder = folder.parent_path()) {
    if (folder.filename() == "__pycache__" || exists(folder / "results.sqlite", error)) return true;
  }
  return false;
}

}  // namespace

bool lies_within(const fs::path& path, const fs::path& place) {
  const fs::path relative = path.lexically_normal().lexically_relative(place.lexically_normal());
  return !relative.empty() && *relative.begin() != "..";
}

void identify(const Tree& definition, Command& command, Simulation& simulation, Problem& problem) {
  const Location& where = definition.at("command").where;
  const std::string version =
      definition.find("version") == nullptr ? "" : "\nversion " + definition.at("version").text();
  const std::string& text = command.text;
  require_runnable(text, command.working_directory, command.directory, where);
  const CommandFiles named = files_named_by(text, command.directory);
  CommandSources sources = sources_of_command(text, command.working_directory, command.directory);
  command.linked = named.named;
  command.settings = call_settings(command, problem);

  // The former identity is built as the first release built it, so that the answers in its journals can be found.
  std::string former = command.settings;
  std::vector<fs::path> formerly_watched;
  for (const fs::path& name : named.programs) {
    former += '\n' + content_digest(command.directory / name, where);
    formerly_watched.push_back(command.directory / name);
  }
  // The files that the command is seen to run are watched, unless the user excludes them.
  std::vector<fs::path> unwatched;
  for (const Tree& name : items_under(definition, "unwatched")) unwatched.push_back(command.directory / name.text());
  for (const Deck& deck : command.decks) unwatched.push_back(command.directory / deck.name());
  std::erase_if(sources.files, [&](const WatchedFile& file) { return is_within(unwatched, file.path); });
  const std::vector<WatchedFile> followed = sources.files;

  std::vector<fs::path> followed_paths(followed.size());
  std::ranges::transform(followed, followed_paths.begin(), &WatchedFile::path);
  // The files that the user lists are watched too, and a private directory gets copies of them.
  std::vector<fs::path> listed;
  for (const Tree& name : items_under(definition, "files")) {
    const fs::path& place = listed.emplace_back(command.directory / name.text());
    former += '\n' + content_digest(place, name.where);
    command.copied.push_back(fs::path(name.text()).lexically_normal());
    for (const fs::path& file : files_at(place, name.where)) {
      if (is_by_product(file, place) || is_within(unwatched, file) || is_within(followed_paths, file)) continue;
      sources.files.push_back({file.lexically_relative(command.directory).lexically_normal(), file, true});
      command.settings += '\n' + file.lexically_relative(place).string();
    }
  }
  command.settings += version + "\nfiles ";
  command.watch = std::make_shared<FileWatch>(sources.files);
  simulation.identity = command.identity_with(command.watch->first_digest());
  simulation.former_identity = digest(former + version).hex();

  // The rest serves the messages that say what is watched and what is not.
  for (const WatchedFile& file : followed) {
    if (is_within(listed, file.path)) continue;
    simulation.watched.push_back(file.name);
    if (!is_within(formerly_watched, file.path)) simulation.newly_watched.push_back(file.name);
  }
  for (const Tree& name : items_under(definition, "files")) simulation.watched.push_back(name.text());
  for (const Deck& deck : command.decks) simulation.watched.push_back(deck.template_name());
  std::ranges::copy_if(sources.unwatched, std::back_inserter(simulation.unwatched), [&](const std::string& name) {
    return name.starts_with('$') ||
           (!is_within(listed, command.directory / name) && !is_within(unwatched, command.directory / name));
  });
  simulation.is_opaque = !sources.doubts.empty();
  if (simulation.is_opaque && listed.empty() && version.empty()) {
    problem.warnings.push_back(located(where, doubt_warning(sources.doubts)));
  }
}

}  // namespace sonde
