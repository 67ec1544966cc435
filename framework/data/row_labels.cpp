#include "framework/data/row_labels.hpp"

#include <algorithm>

#include "framework/data/cell.hpp"
#include "framework/data/header.hpp"

namespace sonde {

/// A column with more labels than this names single rows, not groups.
constexpr std::size_t most_labels = 200;

RowLabels::Form RowLabels::form_of(const std::string& cell) {
  if (cell.empty()) return blank;
  // pandas labels its quartiles 25%, 50% and 75%.
  if (is_number(cell)) return cell.ends_with('%') ? code : number;
  if (cell_value(cell, DecimalMark::point)) return blank;
  const auto letters =
      static_cast<std::size_t>(std::ranges::count_if(cell, [](unsigned char c) { return std::isalpha(c) != 0; }));
  if (cell.find_first_of("0123456789") != std::string::npos && cell.back() <= '9') return code;
  return letters == cell.size() && letters <= 1 ? letter : word;
}

void RowLabels::add(const Record& row) {
  const std::size_t place = forms_.size() / analyzed_.size();
  for (std::size_t column = 0; column < analyzed_.size(); ++column) {
    if (!analyzed_[column] && groups_[column].size() <= most_labels)
      groups_[column][row.cells[column]].push_back(place);
    forms_.push_back(form_of(row.cells[column]));
    ++counts_[column][forms_.back()];
  }
}

std::vector<RowGroups> RowLabels::groupings() const {
  std::vector<RowGroups> all;
  for (const auto& labels : groups_) {
    RowGroups grouping;
    for (const auto& [label, rows] : labels) {
      if (rows.size() > 1) grouping.push_back(rows);
    }
    if (labels.size() <= most_labels && grouping.size() > 1) all.push_back(std::move(grouping));
  }
  return all;
}

std::vector<Standing> RowLabels::standings() const {
  const std::size_t columns = analyzed_.size();
  std::vector<Standing> standings(forms_.size() / columns);
  for (std::size_t column = 0; column < columns; ++column) {
    const auto* usual = std::ranges::max_element(counts_[column]);
    // Below a short table, its statistics may outnumber its rows. Words are then the form that they have.
    const bool are_words_outer =
        usual - counts_[column].begin() == word && forms_[column] != forms_[forms_.size() - columns + column];
    const Form data_form = are_words_outer && forms_[forms_.size() - columns + column] == word
                               ? forms_[column]
                               : static_cast<Form>(usual - counts_[column].begin());
    if (3 * counts_[column][data_form] < standings.size()) continue;
    for (std::size_t row = 0; row < standings.size(); ++row) {
      const Form form = forms_[row * columns + column];
      if (analyzed_[column] ? form == word || form == letter : form != data_form)
        standings[row] = std::max(standings[row], form == blank ? Standing::by_a_blank : Standing::by_its_label);
    }
  }
  return standings;
}

}  // namespace sonde
