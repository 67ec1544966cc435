#include "framework/data/history_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <sonde/base/error.hpp>

#include "framework/core/base/words.hpp"
#include "framework/data/records.hpp"

namespace sonde {

namespace {

/// Turns a cell with blanks between its fields into cells of their own, each with its comma.
std::string as_cells(std::string_view fields, const std::string& file) {
  Record split;
  RecordReader(fields, ' ', file).next(split);
  std::string cells;
  for (const std::string& cell : split.cells)
    cells += cell.find_first_of(",\"") == std::string::npos ? cell + ',' : '"' + replaced(cell, "\"", "\"\"") + "\",";
  return cells;
}

struct NamedCells {
  const Record& header;
  const Record& row;

  std::string_view operator()(std::string_view name) const {
    const auto place = static_cast<std::size_t>(std::ranges::find(header.cells, name) - header.cells.begin());
    const std::string_view found = place < row.cells.size() ? std::string_view(row.cells[place]) : "";
    // The export puts an apostrophe before what a spreadsheet would take for a formula.
    return found.substr(found.starts_with('\'') ? 1 : 0);
  }
};

std::vector<std::string> places_of_outputs(const NamedCells& cell) {
  std::vector<std::string> outputs{"value"};
  for (const std::string_view kind : {"constraint", "response"}) {
    for (std::size_t k = 1; k <= words_of(cell(fmt::format("{}s", kind))).size(); ++k)
      outputs.push_back(fmt::format("{}{}", kind, k));
  }
  return outputs;
}

std::string header_of(const NamedCells& cell, const std::vector<std::string>& outputs, const std::string& file,
                      HistoryTable::Use use) {
  std::string text = (use != HistoryTable::Use::analyze ? "status," : "") + as_cells(cell("variables"), file);
  for (std::size_t i = 1; cell("variables").empty() && i <= words_of(cell("x")).size(); ++i)
    text += fmt::format("x{},", i);
  const std::string named = use == HistoryTable::Use::resume ? as_cells(cell("outputs"), file) : "";
  text += named.empty() ? fmt::to_string(fmt::join(outputs, ",")) : named.substr(0, named.size() - 1);
  return text + '\n';
}

}  // namespace

bool is_exported_history(std::string_view text) {
  return text.starts_with("algorithm,problem,seed,evaluation,step,status,value,x");
}

HistoryTable::HistoryTable(std::string_view exported, const std::string& file, Use use) {
  RecordReader reader(exported, ',', file);
  Record header;
  reader.next(header);
  std::string problem;
  for (Record row; reader.next(row);) {
    const NamedCells cell{header, row};
    if (text.empty()) {
      problem = cell("problem");
      outputs = places_of_outputs(cell);
      text = header_of(cell, outputs, file, use);
    }
    if (cell("problem") != problem) {
      throw InputError({file, row.line}, fmt::format("the history has rows of {} and of {}; keep those of one problem",
                                                     quote(problem), quote(cell("problem"))));
    }
    const std::string_view value = cell("value").empty() ? "nan" : cell("value");
    const std::string numbers = fmt::format("{} {} {}", value, cell("constraints"), cell("responses"));
    if (use != Use::analyze) text.append(cell("status")).push_back(',');
    text += fmt::format("{}{}\n", as_cells(cell("x"), file), fmt::join(words_of(numbers), ","));
  }
  if (text.empty()) throw InputError({file}, "the history has no rows; a study keeps them only with 'record: all'");
}

}  // namespace sonde
