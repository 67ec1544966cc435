#pragma once

#include <atomic>
#include <concepts>
#include <cstdint>
#include <filesystem>
#include <functional>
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
  /// Opens the file, and throws an InputError if it has been cut short. A wait for a lock ends once `interrupt` is
  /// true.
  Database(std::filesystem::path file, bool may_create, const std::atomic<bool>* interrupt = nullptr);
  Database(const Database&) = delete;
  Database& operator=(const Database&) = delete;

  /// Reads the whole file, and throws an InputError if its structure is damaged.
  void require_intact();

  /// Runs a statement that needs the file to itself. It holds up no new reader while it waits for the present ones.
  void execute_alone(const char* sql);

  /// Runs statements that take no values.
  void execute(const char* sql);

  /// Runs such statements where their failure does no harm.
  void try_to_execute(const char* sql) noexcept;

  Statement prepare(const char* sql);

  /// Runs a query, and returns its first value, or 0 if it gives no row.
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

  /// Does the same, and waits until the changes are on disk, with all earlier ones. Otherwise a store in write-ahead
  /// mode outlives any end of the process, but not a power cut.
  void durable_transaction(const std::function<void()>& work);

  /// Calls `read`, and lets it see the store as it was at one moment. Writers may have to wait for it, so it must not
  /// wait itself.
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

  /// Sleeps before another attempt at a lock, and tells the user of a long wait. Returns false to give up.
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
  /// Starts the statement anew, with these values for its question marks.
  template <class... Values>
  Statement& with(const Values&... values) {
    restart();
    (bind(values), ...);
    return *this;
  }

  /// Does the same, and binds the unread columns of another statement's row after the values.
  template <class... Values>
  Statement& with_rest_of(const Statement& row, const Values&... values) {
    with(values...);
    bind_rest_of(row);
    return *this;
  }

  std::size_t columns() const;

  /// Runs the statement up to its next row, and returns false at its end.
  bool next();

  /// These read the row's next column, as a whole number or as text.
  std::size_t count();
  std::string text();

  /// Reads a real. It returns nothing for NULL, which is also how SQLite keeps a NaN.
  std::optional<double> real();

  /// Reads a blob of little-endian doubles.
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
