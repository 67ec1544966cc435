#include "framework/core/process/workspace.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <cstdlib>

namespace sonde {
namespace {

/// The watchdog waits for the end of its input, which comes when this process ends. It then kills each process whose
/// tag lies in the directory: since it need not be told of a call, none can slip by. It looks more than once, since a
/// process shows no environment in the middle of an exec.
constexpr const char* watchdog_script = R"sh(
trap '' HUP INT TERM
read -r _
calls() { grep -lszF "SONDE_CALL=$1/" /proc/[0-9]*/environ | cut -d/ -f3; }
if [ "$2" = notice ]; then
  kill -TERM $(calls "$1")
  for second in 1 2 3 4 5; do [ -n "$(calls "$1")" ] && sleep 1; done
fi
for look in 1 2 3; do
  for id in $(calls "$1"); do
    kill -KILL "-$id"
    kill -KILL "$id"
  done
  sleep 0.02
done
rm -rf -- "$1"
)sh";

std::filesystem::path new_temporary_directory(const std::filesystem::path& place) {
  std::error_code ignored;  // A failure shows below, with its cause.
  if (const char* chosen = std::getenv("TMPDIR")) std::filesystem::create_directories(chosen, ignored);
  if (!place.empty()) std::filesystem::create_directories(place, ignored);
  std::string path = absolute((place.empty() ? std::filesystem::temp_directory_path() : place) / "sonde-XXXXXX");
  if (mkdtemp(path.data()) == nullptr) throw std::system_error(errno, std::generic_category(), "cannot make " + path);
  return path;
}

}  // namespace

Workspace::Workspace(const std::filesystem::path& place, bool gives_notice)
    : directory_(new_temporary_directory(place)),
      watchdog_({.script = std::string("exec >/dev/null 2>&1") + watchdog_script,
                 .arguments = {directory_, gives_notice ? "notice" : ""},
                 .directory = "/",
                 .tag = directory_}) {}

Workspace::~Workspace() {
  std::error_code ignored;
  remove_all(directory_, ignored);
}

std::filesystem::path Workspace::new_path() {
  struct stat about {};
  if (lstat(directory_.c_str(), &about) != 0) {
    create_directories(directory_.parent_path());
    if (mkdir(directory_.c_str(), S_IRWXU) != 0 && errno != EEXIST)
      throw std::system_error(errno, std::generic_category(), "cannot make " + directory_.string());
  } else if (!S_ISDIR(about.st_mode) || about.st_uid != geteuid()) {
    throw std::runtime_error("someone else has taken the place of " + directory_.string());
  }
  return directory_ / ("call" + std::to_string(++paths_));
}

}  // namespace sonde
