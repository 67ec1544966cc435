#include "tests/support/files.hpp"

#include <boost/test/unit_test.hpp>
#include <fstream>
#include <sstream>

#include "framework/core/base/text_file.hpp"

namespace sonde::testing {
namespace {

std::vector<std::string> csv_cells(const std::string& line) {
  std::vector<std::string> cells(1);
  bool quoted = false;
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (line[i] == '"') quoted = !quoted;
    if (line[i] == ',' && !quoted) {
      cells.emplace_back();
    } else if (line[i] != '"' || (quoted && i > 0 && line[i - 1] == '"')) {
      cells.back() += line[i];
    }
  }
  return cells;
}

}  // namespace

std::filesystem::path source_path(const std::string& relative) {
  return std::filesystem::path(SONDE_SOURCE) / relative;
}

std::string read_file(const std::filesystem::path& path) {
  BOOST_REQUIRE_MESSAGE(std::ifstream(path).is_open(), "cannot read " << path);
  return read_bytes(path);
}

std::vector<CsvRow> parse_csv(const std::string& text) {
  std::istringstream lines(text);
  std::string line;
  std::getline(lines, line);
  const std::vector<std::string> header = csv_cells(line);
  std::vector<CsvRow> rows;
  while (std::getline(lines, line)) {
    for (std::string more; std::ranges::count(line, '"') % 2 == 1 && std::getline(lines, more);) line += '\n' + more;
    const std::vector<std::string> cells = csv_cells(line);
    BOOST_REQUIRE_MESSAGE(cells.size() == header.size(), "this row does not fit its header: " << line);
    CsvRow& row = rows.emplace_back();
    for (std::size_t i = 0; i < cells.size(); ++i) row[header[i]] = cells[i];
  }
  return rows;
}

Scratch::Scratch() {
  std::string pattern = std::filesystem::temp_directory_path() / "sonde-test-XXXXXX";
  BOOST_REQUIRE(mkdtemp(pattern.data()) != nullptr);
  path_ = pattern;
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::filesystem::path Scratch::write(const std::string& name, const std::string& bytes) const {
  create_directories((path_ / name).parent_path());
  std::ofstream(path_ / name, std::ios::binary) << bytes;
  return path_ / name;
}

}  // namespace sonde::testing
