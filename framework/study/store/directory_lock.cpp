#include "framework/study/store/directory_lock.hpp"

#include <fcntl.h>

#include <sonde/base/error.hpp>

namespace sonde {
namespace {

struct flock whole_file() { return {.l_type = F_WRLCK, .l_whence = SEEK_SET}; }

}  // namespace

DirectoryLock::DirectoryLock(const std::filesystem::path& directory) {
  std::error_code error;
  std::filesystem::create_directories(directory, error);
  if (!error) descriptor_.reset(open(file_of(directory).c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666));
  if (!error && descriptor_.get() < 0) error.assign(errno, std::generic_category());
  if (error) throw InputError({directory}, "cannot write results there: " + error.message());

  struct flock lock = whole_file();
  // Any other failure means a file system without locks.
  if (fcntl(descriptor_.get(), F_OFD_SETLK, &lock) != 0 && (errno == EAGAIN || errno == EACCES))
    throw DirectoryBusy(directory);
}

bool DirectoryLock::is_held(const std::filesystem::path& directory) {
  const Descriptor descriptor(open(file_of(directory).c_str(), O_RDONLY | O_CLOEXEC));
  struct flock lock = whole_file();
  return descriptor.get() >= 0 && fcntl(descriptor.get(), F_OFD_GETLK, &lock) == 0 && lock.l_type != F_UNLCK;
}

}  // namespace sonde
