#include "framework/core/process/source_ledger.hpp"

#include <algorithm>
#include <fstream>

namespace sonde {
namespace {

namespace fs = std::filesystem;

void add_once(std::vector<std::string>& texts, const std::string& text) {
  if (std::ranges::count(texts, text) == 0) texts.push_back(text);
}

}  // namespace

std::string script_text(const fs::path& path) {
  std::string text(std::size_t{1} << 20U, '\0');
  std::ifstream file(path, std::ios::binary);
  text.resize(static_cast<std::size_t>(file.read(text.data(), std::ssize(text)).gcount()));
  return text.find('\0') == std::string::npos ? text : "";
}

fs::path real_path(const fs::path& path) {
  std::error_code error;
  return weakly_canonical(path, error);
}

std::string SourceLedger::name_of(const fs::path& path) const {
  const fs::path relative = path.lexically_normal().lexically_relative(home_.lexically_normal());
  return relative.empty() || *relative.begin() == ".." ? path.lexically_normal() : relative;
}

bool SourceLedger::watch(const fs::path& path, bool is_data) {
  if (is_written(path) || !watched_.insert(real_path(path)).second) return false;
  if (!is_data) code_.push_back(path);
  sources_.files.push_back({name_of(path), path, is_data || may_have_written_});
  return true;
}

void SourceLedger::mention_variable(const std::string& name) { add_once(sources_.unwatched, '$' + name); }

void SourceLedger::doubt(const std::string& reason) { add_once(sources_.doubts, reason); }

CommandSources SourceLedger::finish() {
  for (const fs::path& path : code_) {
    if (is_written(path)) doubt("it may write " + name_of(path) + " after it has run it");
  }
  std::erase_if(sources_.files, [&](const WatchedFile& file) { return is_written(file.path); });
  for (const fs::path& path : mentioned_) {
    if (!is_watched(path) && !is_written(path)) add_once(sources_.unwatched, name_of(path));
  }
  return std::move(sources_);
}

}  // namespace sonde
