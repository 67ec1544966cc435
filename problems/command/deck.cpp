#include "problems/command/deck.hpp"

#include <algorithm>
#include <fstream>

#include "framework/core/base/digest.hpp"
#include "framework/core/base/text_file.hpp"

namespace sonde {

Deck::Deck(const Tree& entry, const Variables& variables)
    : name_(std::filesystem::path(entry.key).lexically_normal()), template_name_(entry.text()) {
  if (name_.is_absolute() || !name_.has_filename() || *name_.begin() == ".." || name_ == ".")
    throw InputError(entry.key_location(),
                     "templates: expected a file within the call's folder, but found " + quote(entry.key));
  const std::filesystem::path path = existing_file(entry);
  const std::string text = read_bytes(path);
  if (text.find('\0') != std::string::npos)
    throw InputError({path}, "a template must be text in which ASCII is one byte, such as UTF-8, and this is not");
  digest_ = digest(text).hex();
  std::size_t copied = 0;
  Location where{path, 1};
  for (const PlaceholderSpan& span : find_placeholders(text, variables)) {
    where.line +=
        static_cast<std::size_t>(std::ranges::count(texts_.emplace_back(text, copied, span.begin - copied), '\n'));
    if (!span.is_closed)
      throw InputError(where, "the placeholder " + quote(span.inside) + " lacks its two closing braces");
    placeholders_.emplace_back(span.inside, variables, where);
    copied = span.end;
  }
  if (placeholders_.empty()) {
    throw InputError(entry.where,
                     "templates: " + template_name_ + " has no placeholder such as {{" + variables.names().front() +
                         "}}; an entry reads 'DECK: TEMPLATE', and a file that never changes belongs under 'files'");
  }
  texts_.push_back(text.substr(copied));
}

void Deck::write(const std::filesystem::path& directory, const Vector& x) const {
  const std::filesystem::path path = directory / name_;
  create_directories(path.parent_path());
  std::ofstream file(path, std::ios::binary);
  for (std::size_t k = 0; k < placeholders_.size(); ++k)
    file << texts_[k] << placeholders_[k].text_of(x[placeholders_[k].variable()]);
  if (!(file << texts_.back()).flush())
    throw std::system_error(errno, std::generic_category(), "cannot write " + path.string());
}

}  // namespace sonde
