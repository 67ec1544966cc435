// A field is its size, as eight little-endian bytes, and then its bytes. A row is two fields. The first holds a field
// for each column of the journal, and the second has the hexadecimal digest of the first.

#include "framework/study/store/answer_log.hpp"

#include <fcntl.h>
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "framework/core/base/digest.hpp"
#include "framework/core/base/text_file.hpp"

namespace sonde {
namespace {

std::filesystem::path answer_log_of(const std::filesystem::path& store) { return store.string() + "-answers"; }

StoreError system_failure(const std::filesystem::path& file) {
  return StoreError{fmt::format("{}: {}", file.string(), std::generic_category().message(errno))};
}

template <class Number>
std::string_view bytes_of(std::span<const Number> numbers) {
  return {reinterpret_cast<const char*>(numbers.data()), numbers.size_bytes()};
}

std::string joined_fields(std::initializer_list<std::string_view> fields) {
  std::string bytes;
  for (const std::string_view field : fields) {
    const std::uint64_t size = field.size();
    bytes.append(bytes_of<std::uint64_t>({&size, 1})).append(field);
  }
  return bytes;
}

/// Reads fields from the left. One that is cut short is empty, and so are all after it.
class FieldReader {
 public:
  explicit FieldReader(std::string_view bytes) : rest_(bytes) {}

  std::string text() {
    std::uint64_t size = 0;
    std::ranges::copy(take(sizeof size), reinterpret_cast<char*>(&size));
    return std::string(take(size));
  }

  Vector reals() {
    const std::string bytes = text();
    Vector values(bytes.size() / sizeof(double));
    std::copy_n(bytes.data(), values.size() * sizeof(double), reinterpret_cast<char*>(values.data()));
    return values;
  }

 private:
  std::string_view take(std::size_t size) {
    if (size > rest_.size()) return rest_ = {};
    return std::exchange(rest_, rest_.substr(size)).substr(0, size);
  }

  std::string_view rest_;
};

}  // namespace

// The path is absolute, since a Python function may change the working directory during its run.
AnswerLog::AnswerLog(const std::filesystem::path& store) : file_(answer_log_of(absolute(store))) {}

void AnswerLog::append(const JournalRow& row) {
  if (descriptor_.get() < 0) descriptor_.reset(open(file_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666));
  if (descriptor_.get() < 0) throw system_failure(file_);
  const std::string columns =
      joined_fields({row.key, row.problem, row.identity, row.limits, bytes_of<double>(row.x),
                     bytes_of<double>(row.outputs), row.cause, row.text, row.charged ? "1" : "0"});
  const std::string bytes = joined_fields({columns, digest(columns).hex()});
  // The size counts only whole rows, so the next row overwrites what a failed write has left.
  for (std::size_t written = 0; written < bytes.size();) {
    const ssize_t count =
        pwrite(descriptor_.get(), &bytes[written], bytes.size() - written, static_cast<off_t>(size_ + written));
    if (count < 0 && errno != EINTR) throw system_failure(file_);
    written += static_cast<std::size_t>(std::max<ssize_t>(count, 0));
  }
  size_ += bytes.size();
}

void AnswerLog::clear() {
  descriptor_.reset();
  size_ = 0;
  std::error_code ignored;  // The rows of a file that stays are only inserted again.
  remove(file_, ignored);
}

std::vector<JournalRow> AnswerLog::rows_beside(const std::filesystem::path& store) {
  const std::filesystem::path file = answer_log_of(store);
  if (access(file.c_str(), R_OK) != 0 && errno != ENOENT) throw system_failure(file);
  const std::string bytes = read_bytes(file);
  std::vector<JournalRow> rows;
  for (FieldReader log(bytes);;) {
    const std::string columns = log.text();
    if (log.text() != digest(columns).hex()) return rows;
    FieldReader row(columns);
    rows.push_back({row.text(), row.text(), row.text(), row.text(), row.reals(), row.reals(), row.text(), row.text(),
                    row.text() == "1"});
  }
}

}  // namespace sonde
