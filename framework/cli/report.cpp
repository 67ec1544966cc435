#include "framework/report/report.hpp"

#include <unistd.h>

#include <fstream>
#include <iostream>

#include "framework/cli/commands.hpp"
#include "framework/core/base/text_file.hpp"
#include "framework/report/sections/scoreboard.hpp"
#include "framework/study/store/store_reader.hpp"

namespace sonde::cli {
namespace {

/// What was printed with a report. It is kept beside it, so that a large study with nothing left to do ends at once.
struct Printout {
  std::string state;  ///< Of the store and the program that it came from.
  std::string scoreboard;
  std::string notes;

  static Printout read(const std::filesystem::path& path) {
    Printout printout;
    std::ifstream file(path);
    for (std::string* part : {&printout.state, &printout.scoreboard, &printout.notes}) std::getline(file, *part, '\0');
    return printout;
  }

  void write(const std::filesystem::path& path) const {
    write_text_file(path, state + '\0' + scoreboard + '\0' + notes);
  }

  void print() const {
    std::cout << scoreboard << std::flush;
    std::cerr << notes;
  }
};

}  // namespace

Exit report(const std::string& directory, bool must_rebuild, const std::string& out) {
  constexpr std::size_t notes_shown = 12;
  StoreReader store(directory, must_rebuild ? StoreReader::Check::all_pages : StoreReader::Check::none);
  const std::filesystem::path page = out.empty() ? store.directory() / "report.html" : std::filesystem::path(out);
  const std::filesystem::path kept = store.directory() / ".printout";
  const std::string state = store.state() + Platform::current().build;
  if (const Printout earlier = Printout::read(kept); !must_rebuild && earlier.state == state && exists(page)) {
    earlier.print();
  } else {
    const Results results = store.results(StoreReader::Points::without);
    const Table notes = note_table(results, notes_shown);
    const Printout printout{state, scoreboard(results), notes.rows.empty() ? "" : '\n' + notes.plain()};
    printout.print();
    if (out.empty() && access(absolute(page).parent_path().c_str(), W_OK) != 0) {
      std::cerr << "you may not write to that directory, so no page is written; --out FILE puts it elsewhere\n";
      return Exit::done;
    }
    write_text_file(page, report_page(results).html());
    if (out.empty()) printout.write(kept);
  }
  std::cerr << "report: " << page.string() << '\n';
  return Exit::done;
}

}  // namespace sonde::cli
