#include "framework/study/store/directory_lock.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <sonde/base/error.hpp>

namespace sonde {
namespace {

struct flock whole_file() { return {.l_type = F_WRLCK, .l_whence = SEEK_SET}; }

}  // namespace

DirectoryLock::DirectoryLock(const std::filesystem::path& directory) {
  std::error_code error;
  std::filesystem::create_directories(directory, error);
  if (!error) descriptor_ = open(file_of(directory).c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  if (!error && descriptor_ < 0) error.assign(errno, std::generic_category());
  if (error) throw InputError({directory}, "cannot write results there: " + error.message());

  struct flock lock = whole_file();
  // Any other failure means a file system without locks.
  if (fcntl(descriptor_, F_OFD_SETLK, &lock) != 0 && (errno == EAGAIN || errno == EACCES)) {
    close(descriptor_);
    throw DirectoryBusy({directory}, "another 'sonde run' is writing there; wait for it, or choose another --out");
  }
}

DirectoryLock::~DirectoryLock() { close(descriptor_); }

bool DirectoryLock::is_held(const std::filesystem::path& directory) {
  const int descriptor = open(file_of(directory).c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return false;
  struct flock lock = whole_file();
  const bool held = fcntl(descriptor, F_OFD_GETLK, &lock) == 0 && lock.l_type != F_UNLCK;
  close(descriptor);
  return held;
}

}  // namespace sonde
