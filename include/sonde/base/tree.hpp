#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include <sonde/base/error.hpp>
#include <sonde/base/range.hpp>

namespace sonde {

/// A tree is a parsed YAML value that knows where it was written. Each accessor throws an InputError for another shape.
struct Tree {
  enum class Shape { empty, scalar, list, map };

  Shape shape = Shape::empty;
  Location where;
  std::string key;  ///< A value of a map has its key here.
  std::size_t key_line = 0;
  std::string label;  ///< Messages call it this, where the key would not do.
  std::string scalar;
  std::vector<Tree> children;  ///< These are the items of a list or the values of a map, in the file's order.
  bool is_quoted = false;

  static Tree of_scalar(std::string key, std::string value, const Location& where) {
    return {.shape = Shape::scalar,
            .where = where,
            .key = std::move(key),
            .key_line = where.line,
            .scalar = std::move(value)};
  }

  static Tree of_children(Shape shape, std::string key, std::vector<Tree> children, const Location& where) {
    return {
        .shape = shape, .where = where, .key = std::move(key), .key_line = where.line, .children = std::move(children)};
  }

  bool is_empty() const { return shape == Shape::empty; }
  bool is_scalar() const { return shape == Shape::scalar; }
  bool is_list() const { return shape == Shape::list; }
  bool is_map() const { return shape == Shape::map; }

  const std::string& text() const;
  double number(const Range& range = {}) const;
  bool flag() const;

  /// A value that is no list stands for a list of itself.
  std::vector<Tree> items() const;

  /// This gives the value under a key, or null if there is none or this is no map.
  const Tree* find(std::string_view name) const;
  const Tree& at(std::string_view name) const;

  /// This requires a map with no other keys than these. `what` names such a key in the message.
  void allow_only(const std::vector<std::string>& keys, std::string_view what) const;

  Location key_location() const { return {where.file, key_line}; }

  const std::string& subject() const { return label.empty() ? key : label; }

  /// This writes the tree on one line, in YAML's flow style.
  std::string flow() const;

  /// This throws "subject: expected <what>, but found <this>".
  [[noreturn]] void expected(std::string_view what) const;
};

}  // namespace sonde
