#pragma once

#include <array>
#include <cstdint>
#include <map>

#include "framework/data/records.hpp"

namespace sonde {

/// How a row stands out from the others. A blank may also be a missing value.
enum class Standing : std::uint8_t { usual, by_a_blank, by_its_label };

using RowGroups = std::vector<std::vector<std::size_t>>;

/// Tells which rows are labelled unlike the others, from the forms of their cells and never from their words.
class RowLabels {
 public:
  /// `analyzed` tells for each column whether it is an input or the output. All others may hold labels.
  explicit RowLabels(std::vector<bool> analyzed)
      : analyzed_(std::move(analyzed)), counts_(analyzed_.size()), groups_(analyzed_.size()) {}

  void add(const Record& row);

  /// A row stands out where most rows have a label of another form, or where it has words among numbers.
  std::vector<Standing> standings() const;

  /// For each column of labels with few values, the rows that share each value. Lone rows are in no group.
  std::vector<RowGroups> groupings() const;

 private:
  enum Form : std::uint8_t { blank, number, letter, code, word, forms };

  static Form form_of(const std::string& cell);

  std::vector<bool> analyzed_;
  std::vector<std::array<std::size_t, forms>> counts_;                   ///< By column.
  std::vector<std::map<std::string, std::vector<std::size_t>>> groups_;  ///< By column, then by label.
  std::vector<Form> forms_;                                              ///< By row, then by column.
};

}  // namespace sonde
