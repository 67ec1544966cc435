// Trees are built from the parser's events, because yaml-cpp's own nodes hide duplicate keys and allow cycles.

#include "framework/pipeline/yaml.hpp"

#include <fmt/core.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/null.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <map>
#include <optional>
#include <sstream>
#include <utility>

#include "framework/core/base/unicode.hpp"

namespace sonde {
namespace {

/// These limits keep a small file with aliases from filling the stack or the memory.
constexpr std::size_t max_depth = 100;
constexpr std::size_t max_values = 2'000'000;
constexpr std::size_t max_characters = 2 * yaml_size_limit;

bool quote_is_closed(std::string_view from_quote) {
  const char quote_mark = from_quote.front();
  for (std::size_t i = 1; i < from_quote.size(); ++i) {
    const bool escapes = quote_mark == '"' ? from_quote[i] == '\\' : from_quote.substr(i).starts_with("''");
    if (escapes) {
      ++i;
    } else if (from_quote[i] == quote_mark) {
      return true;
    }
  }
  return false;
}

/// This adds those entries of the maps under `<<` that the map does not have itself.
void resolve_merge(Tree& map) {
  const auto entry = std::ranges::find(map.children, "<<", &Tree::key);
  if (entry == map.children.end()) return;
  const std::vector<Tree> merged = entry->items();
  map.children.erase(entry);
  for (const Tree& other : merged) {
    if (!other.is_map()) other.expected("a map to merge");
    for (const Tree& child : other.children) {
      if (map.find(child.key) == nullptr) map.children.push_back(child);
    }
  }
}

class TreeBuilder final : public YAML::EventHandler {
 public:
  TreeBuilder(std::string_view text, std::string file) : text_(text), file_(std::move(file)) {}

  Tree root() { return root_ ? std::move(*root_) : Tree{.where = {file_}}; }

  /// A line may go on with a quoted or block scalar, or with a collection in brackets. A tab does no harm there.
  bool continues_a_value(std::size_t line) const {
    const auto next = free_form_from_.upper_bound(line);
    return next != free_form_from_.begin() && std::prev(next)->first < line && std::prev(next)->second;
  }

  void OnDocumentStart(const YAML::Mark& /*mark*/) override {}
  void OnDocumentEnd() override {}

  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    Tree nothing{.where = at(mark)};
    // The mark of an empty value is that of whatever follows it.
    if (!open_.empty()) nothing.where = open_.back().key.value_or(nothing).where;
    finish(std::move(nothing), anchor);
  }

  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& value) override {
    const std::string_view source = text_.substr(std::min(static_cast<std::size_t>(mark.pos), text_.size()));
    if (tag == "!" && (source.starts_with('"') || source.starts_with('\'')) && !quote_is_closed(source)) {
      throw InputError(at(mark), "this quote is never closed");
    }
    const bool plain_in_flow = tag == "?" && !open_.empty() && open_.back().flow;
    if (plain_in_flow && std::ranges::count(value, '(') > std::ranges::count(value, ')')) {
      throw InputError(at(mark), fmt::format("{} lacks its ')': inside {{...}} or [...] a comma ends a value, so put "
                                             "an expression that has one in quotes",
                                             quote(value)));
    }
    if (YAML::IsNullString(value)) return OnNull(mark, anchor);
    begin_value(mark, tag == "!");
    // yaml-cpp writes the escapes \_ and \N as single bytes of Latin-1.
    const bool is_quoted = tag == "!";
    finish({.shape = Tree::Shape::scalar,
            .where = at(mark),
            .scalar = is_quoted ? as_utf8(value) : value,
            .is_quoted = is_quoted},
           anchor);
  }

  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto found = anchors_.find(anchor);
    if (found == anchors_.end()) throw InputError(at(mark), "this alias lies inside the value that it names");
    for (const Tree& child : found->second.children) charge(child, open_.size() + 1, at(mark));
    finish(found->second, YAML::NullAnchor);
  }

  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value style) override {
    begin(Tree::Shape::list, mark, anchor, style);
  }

  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value style) override {
    begin(Tree::Shape::map, mark, anchor, style);
  }

  void OnSequenceEnd() override { end(); }
  void OnMapEnd() override { end(); }

 private:
  struct Open {
    Tree tree;
    YAML::anchor_t anchor;
    bool flow;
    std::optional<Tree> key;  ///< This key has been read, and waits for its value.
    std::map<std::string, std::size_t> key_lines;
  };

  Location at(const YAML::Mark& mark) const { return {file_, static_cast<std::size_t>(mark.line + 1)}; }

  void begin_value(const YAML::Mark& mark, bool is_free_form) {
    if (open_.empty() || !open_.back().flow) free_form_from_[at(mark).line] = is_free_form;
  }

  /// Aliases let a few lines stand for billions of values, so each copy is counted.
  void charge(const Tree& tree, std::size_t depth, const Location& where) {
    charge_one(tree, depth, where);
    for (const Tree& child : tree.children) charge(child, depth + 1, where);
  }

  void charge_one(const Tree& tree, std::size_t depth, const Location& where) {
    if (depth > max_depth) throw InputError(where, fmt::format("values are nested over {} deep", max_depth));
    characters_ += tree.key.size() + tree.scalar.size();
    if (++values_ > max_values || characters_ > max_characters) {
      throw InputError(where,
                       fmt::format("the file stands for over {} values or {} MiB", max_values, max_characters >> 20U));
    }
  }

  void begin(Tree::Shape shape, const YAML::Mark& mark, YAML::anchor_t anchor, YAML::EmitterStyle::value style) {
    begin_value(mark, style == YAML::EmitterStyle::Flow);
    open_.push_back({{.shape = shape, .where = at(mark)}, anchor, style == YAML::EmitterStyle::Flow});
    charge_one(open_.back().tree, open_.size(), at(mark));
  }

  void end() {
    Open closed = std::move(open_.back());
    open_.pop_back();
    resolve_merge(closed.tree);
    finish(std::move(closed.tree), closed.anchor);
  }

  void finish(Tree tree, YAML::anchor_t anchor) {
    if (anchor != YAML::NullAnchor) {
      charge(tree, open_.size(), tree.where);
      anchors_[anchor] = tree;
    }
    charge_one(tree, open_.size(), tree.where);
    if (open_.empty()) {
      if (tree.is_empty()) return;
      if (root_) throw InputError(tree.where, "expected one YAML document, but a second begins here");
      root_ = std::move(tree);
    } else if (open_.back().tree.is_list()) {
      open_.back().tree.children.push_back(std::move(tree));
    } else if (open_.back().key) {
      add_entry(open_.back(), std::move(tree));
    } else {
      if (!tree.is_scalar()) tree.expected("a name as the key");
      open_.back().key = std::move(tree);
    }
  }

  static void add_entry(Open& map, Tree value) {
    const Tree key = std::exchange(map.key, std::nullopt).value_or(Tree{});
    if (map.flow && value.is_empty() && key.scalar.find(':') != std::string::npos) {
      throw InputError(key.where, "expected a blank after the colon in " + quote(key.scalar));
    }
    const auto [first, is_new] = map.key_lines.emplace(key.scalar, key.where.line);
    if (!is_new) {
      throw InputError(key.where, fmt::format("duplicate key {}; expected each key once, and it is on line {} already",
                                              quote(key.scalar), first->second));
    }
    value.key = key.scalar;
    value.key_line = key.where.line;
    map.tree.children.push_back(std::move(value));
  }

  std::string_view text_;
  std::string file_;
  std::vector<Open> open_;
  std::map<YAML::anchor_t, Tree> anchors_;
  std::optional<Tree> root_;

  /// It says for each line whether the last value that begins there may go on in free form.
  std::map<std::size_t, bool> free_form_from_;
  std::size_t values_ = 0;
  std::size_t characters_ = 0;
};

/// The parser takes a tab in an indentation for text, and its message would not say so.
void require_plain_indentation(const std::string& text, const std::string& file, const TreeBuilder& builder,
                               std::size_t failed_line) {
  std::istringstream lines(text);
  std::size_t number = 0;
  for (std::string line; number < failed_line && std::getline(lines, line);) {
    ++number;
    const std::size_t content = line.find_first_not_of(" \t");
    if (content == std::string::npos || line[content] == '#') continue;
    if (line.find('\t') < content && (number == failed_line || !builder.continues_a_value(number)))
      throw InputError({file, number}, "expected blanks as indentation, but found a tab");
  }
}

}  // namespace

Tree parse_yaml(const std::string& text, const std::string& file) {
  constexpr int max_documents = 100;  // On a stray comma the parser yields empty documents for ever.
  std::istringstream stream(text);
  TreeBuilder builder(text, file);
  try {
    YAML::Parser parser(stream);
    for (int documents = 0; parser.HandleNextDocument(builder); ++documents) {
      if (documents == max_documents) throw InputError({file}, "invalid YAML: a comma or bracket outside any list");
    }
  } catch (const YAML::Exception& error) {
    const auto line = static_cast<std::size_t>(error.mark.line) + 1;
    require_plain_indentation(text, file, builder, line);
    throw InputError({file, line}, "invalid YAML: " + error.msg);
  }
  require_plain_indentation(text, file, builder, unlimited);
  return builder.root();
}

}  // namespace sonde
