#pragma once

#include <atomic>
#include <concepts>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

struct sqlite3;
struct sqlite3_stmt;

namespace sonde {

/// A store could not be read or written. The message names the file and the cause.
class StoreError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

class Statement;

/// A connection to an SQLite file, for one thread at a time.
class Database {
 public:
  /// Throws an InputError for a file that has been cut short. Waits for a lock end once `interrupt` is true.
  Database(std::filesystem::path file, bool may_create, const std::atomic<bool>* interrupt = nullptr);
  Database(const Database&) = delete;
  Database& operator=(const Database&) = delete;

  /// Reads the whole file, and throws an InputError if its structure is damaged.
  void require_intact();

  /// Runs a statement that needs the file to itself. It holds up no new reader while it waits for the present ones.
  void execute_alone(const char* sql);

  /// Runs statements that take no values.
  void execute(const char* sql);

  /// The same, where failure does no harm.
  void try_to_execute(const char* sql) noexcept;

  Statement prepare(const char* sql);
  std::int64_t integer(const char* sql);

  /// Does all of `work`, or nothing if it throws.
  template <class Work>
  void transaction(const Work& work) {
    execute("BEGIN IMMEDIATE");
    try {
      work();
      execute("COMMIT");
    } catch (...) {
      try_to_execute("ROLLBACK");
      throw;
    }
  }

  /// Everything that `read` sees belongs to one moment. Writers may have to wait for it, so it must not wait itself.
  template <class Read>
  auto snapshot(const Read& read) {
    execute("BEGIN");
    const std::unique_ptr<Database, void (*)(Database*)> ends(this,
                                                              [](Database* self) { self->try_to_execute("END"); });
    return read();
  }

  const std::filesystem::path& file() const { return file_; }

 private:
  friend class Statement;

  void open(const std::string& name, int flags);
  void wait_for_locks();
  bool keeps_waiting(int attempts) const;
  void check(int status) const;
  [[noreturn]] void refuse_as_damaged(const std::string& sign) const;

  std::filesystem::path file_;
  const std::atomic<bool>* interrupt_;
  std::unique_ptr<sqlite3, int (*)(sqlite3*)> connection_;
};

/// A prepared statement. Rows are read column by column, from the left.
class Statement {
 public:
  /// Starts it anew, with these values for its question marks.
  template <class... Values>
  Statement& with(const Values&... values) {
    restart();
    (bind(values), ...);
    return *this;
  }

  /// The same, followed by the columns that are left in another statement's row.
  template <class... Values>
  Statement& with_rest_of(const Statement& row, const Values&... values) {
    with(values...);
    bind_rest_of(row);
    return *this;
  }

  std::size_t columns() const;

  /// Runs it up to its next row; false at its end.
  bool next();

  std::size_t count();
  std::string text();

  /// Nothing for NULL, which is also how SQLite keeps a NaN.
  std::optional<double> real();

  /// A blob of little-endian doubles.
  std::vector<double> reals();

 private:
  friend class Database;

  Statement(const Database& database, sqlite3_stmt* statement);

  void restart();
  void bind_rest_of(const Statement& row);
  void bind(std::size_t value);
  void bind(double value);
  void bind(std::string_view value);
  void bind(std::span<const double> values);

  void bind(std::same_as<bool> auto flag) { bind(std::size_t{flag ? 1U : 0U}); }

  template <class Value>
  void bind(const std::optional<Value>& value) {
    value ? bind(*value) : static_cast<void>(++bound_);
  }

  const Database& database_;
  std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> statement_;
  int bound_ = 0;
  int column_ = 0;
};

}  // namespace sonde
