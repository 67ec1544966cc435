#pragma once

#include <filesystem>

#include <sonde/base/tree.hpp>

#include "problems/command/placeholder.hpp"

namespace sonde {

/// A deck is an input file that is written for each call. All but its placeholders is copied byte for byte.
class Deck {
 public:
  /// Reads one entry of `templates`. Throws an InputError for a mistake in it or in its file.
  Deck(const Tree& entry, const Variables& variables);

  const std::filesystem::path& name() const { return name_; }
  const std::string& template_name() const { return template_name_; }
  const std::string& digest_of_template() const { return digest_; }
  const std::vector<Placeholder>& placeholders() const { return placeholders_; }

  void write(const std::filesystem::path& directory, const Vector& x) const;

 private:
  std::filesystem::path name_;
  std::string template_name_;
  std::string digest_;
  std::vector<Placeholder> placeholders_;
  std::vector<std::string> texts_;  ///< These lie before, between and after the placeholders.
};

}  // namespace sonde
