#pragma once

#include <map>

#include <sonde/core/range.hpp>
#include <sonde/core/tree.hpp>

namespace sonde::nomad {

/// One line: a name and its values. Parentheses are values of their own.
struct Entry {
  std::string name;  ///< In upper case.
  std::vector<std::string> values;
  Location where;

  /// Throws "NAME: expected <what>, but found <the values>".
  [[noreturn]] void expected(std::string_view what) const;

  /// These require a single value of their kind. A count may be INF, or -1 for the same.
  const std::string& text() const;
  bool flag() const;
  double count() const;
  double number(const Range& range = any_number().or_infinite()) const;
};

/// The lines of a NOMAD parameter file. It remembers which names were asked for.
class ParameterFile {
 public:
  /// From decoded text. Throws an InputError for an open quote.
  ParameterFile(std::string_view text, const std::string& file);

  /// Every line of that name, in order.
  std::vector<Entry> all(const std::string& name);

  /// Null if there is none. Throws an InputError if there are several.
  const Entry* find(const std::string& name);
  const Entry& at(const std::string& name);
  bool is_on(const std::string& name) { return find(name) != nullptr && at(name).flag(); }

  /// The value of a setting that is on unless the file turns it off.
  bool is_on_by_default(const std::string& name) { return find(name) == nullptr || at(name).flag(); }

  /// The first line of each name that nobody asked for, in the file's order.
  std::vector<Entry> unread() const;

  const std::string& file() const { return file_; }

 private:
  struct Lines {
    std::vector<Entry> entries;
    bool is_read = false;
  };

  std::string file_;
  std::map<std::string, Lines> by_name_;
};

}  // namespace sonde::nomad
