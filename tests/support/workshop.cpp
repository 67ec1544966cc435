#include "tests/support/workshop.hpp"

#include <fstream>
#include <sstream>
#include <thread>

namespace sonde::testing {

Workshop::Workshop() : outer_temporary_(std::filesystem::temp_directory_path()) {
  create_directory(temporary_.path() / "a b'$(c)");
  setenv("TMPDIR", (temporary_.path() / "a b'$(c)").c_str(), 1);
}

Workshop::~Workshop() {
  BOOST_TEST(eventually([this] { return is_tidy(); }), "a process or a temporary file is left");
  setenv("TMPDIR", outer_temporary_.c_str(), 1);
}

void Workshop::script(const std::string& name, const std::string& body) const {
  const std::string head = "#!/bin/sh\nlog() { echo \"$*\" >> '" + (path() / "calls").string() +
                           "'; }\n[ $# = 0 ] || read -r x y z < \"$1\"\n";
  permissions(write(name, head + body + '\n'), std::filesystem::perms::owner_all);
}

std::vector<std::string> Workshop::calls() const {
  std::ifstream file(path() / "calls");
  std::vector<std::string> lines;
  for (std::string line; std::getline(file, line);) lines.push_back(line);
  return lines;
}

void Workshop::forget_runs() const {
  remove_all(path() / "r");
  remove(path() / "calls");
}

Ended Workshop::solve(const std::string& problem, Words more) const {
  write("p.yaml", problem);
  more.insert(more.begin(), {"solve", "p.yaml", "--out", "r"});
  return sonde(more);
}

bool Workshop::eventually(const std::function<bool()>& holds) {
  for (int look = 0; look < 2000; ++look) {
    if (holds()) return true;
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
  return false;
}

bool Workshop::is_tidy() const {
  std::error_code error;
  for (const auto& entry : std::filesystem::directory_iterator("/proc")) {
    const std::string directory = read_symlink(entry.path() / "cwd", error);
    if (directory.starts_with(path().string()) || directory.starts_with(temporary_.path().string())) return false;
  }
  // The tests keep a child's streams there too.
  const auto is_of_tests = [](const auto& entry) { return entry.path().filename().string().starts_with("sonde-test"); };
  return std::all_of(std::filesystem::directory_iterator(temporary_.path() / "a b'$(c)"), {}, is_of_tests);
}

std::string field_of(const std::string& text, const std::string& key) {
  std::istringstream lines(text);
  for (std::string line; std::getline(lines >> std::ws, line);) {
    if (line.starts_with(key + ": ")) return line.substr(key.size() + 2);
  }
  return "no line with " + key;
}

}  // namespace sonde::testing
