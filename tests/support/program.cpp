#include "tests/support/program.hpp"

#include <fcntl.h>
#include <linux/capability.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <utility>

namespace sonde::testing {

Child::Child(const std::filesystem::path& directory, Words arguments, const Conditions& conditions) {
  arguments.insert(arguments.begin(), SONDE_PROGRAM);
  std::vector<char*> argv;
  for (std::string& argument : arguments) argv.push_back(argument.data());
  argv.push_back(nullptr);
  Words streams{streams_.write("in", conditions.input), streams_.write("out", ""), streams_.write("err", "")};
  if (!conditions.error_device.empty()) streams[2] = conditions.error_device;

  if (!conditions.output_device.empty()) streams[1] = conditions.output_device;
  id_ = fork();
  if (id_ == 0) {
    for (int stream = 0; stream < 3; ++stream) {
      dup2(open(streams[static_cast<std::size_t>(stream)].c_str(), O_RDWR | O_NOCTTY | O_CLOEXEC), stream);
    }
    const rlimit limit{conditions.file_size_limit, conditions.file_size_limit};
    if (limit.rlim_cur > 0) {
      setrlimit(RLIMIT_FSIZE, &limit);
      setenv("GCOV_PREFIX", streams_.path().c_str(), 1);  // the limit would cut the shared counts of coverage
    }
#ifndef __SANITIZE_ADDRESS__  // the sanitizer reserves terabytes
    const rlimit memory{conditions.memory_limit, conditions.memory_limit};
    if (memory.rlim_cur > 0) setrlimit(RLIMIT_AS, &memory);
#endif
    if (conditions.obeys_file_modes) prctl(PR_CAPBSET_DROP, CAP_DAC_OVERRIDE, 0, 0, 0);
    if (chdir(directory.c_str()) == 0) execv(argv[0], argv.data());
    _exit(127);
  }
  BOOST_REQUIRE(id_ > 0);
}

Child::~Child() {
  if (id_ <= 0) return;
  signal(SIGKILL);
  waitpid(id_, nullptr, 0);
}

void Child::signal(int number) const { kill(id_, number); }

Ended Child::wait() {
  int status = 0;
  waitpid(std::exchange(id_, 0), &status, 0);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status), read_file(streams_.path() / "out"),
          read_file(streams_.path() / "err")};
}

std::string Shell::output_of(const Words& arguments, const std::string& input) const {
  const Ended ended = sonde(arguments, {input});
  BOOST_REQUIRE_MESSAGE(ended.status == 0, arguments[0] << " ended with " << ended.status << ": " << ended.err);
  return ended.out;
}

std::string Shell::refusal_of(const Words& arguments, const std::string& input) const {
  const Ended ended = sonde(arguments, {input});
  BOOST_CHECK_MESSAGE(ended.status == 2, arguments[0] << " ended with " << ended.status << ": " << ended.err);
  return ended.err;
}

}  // namespace sonde::testing
