#include "framework/study/store/database.hpp"

#include <fmt/core.h>
#include <sqlite3.h>

#include <bit>
#include <cstring>
#include <iostream>
#include <thread>

#include <sonde/base/error.hpp>

#include "framework/core/base/words.hpp"
#include "framework/study/store/database_file.hpp"

namespace sonde {

static_assert(std::endian::native == std::endian::little, "blobs hold little-endian doubles");

namespace {

/// A path as SQLite's URIs have it.
std::string uri_of(const std::filesystem::path& file, std::string_view parameters) {
  std::string uri = "file:";
  for (const char c : absolute(file).string()) {
    uri += c == '%' || c == '?' || c == '#' ? fmt::format("%{:02X}", static_cast<int>(c)) : std::string(1, c);
  }
  return uri.append("?").append(parameters);
}

}  // namespace

Database::Database(std::filesystem::path file, bool may_create, const std::atomic<bool>* interrupt)
    : file_(std::move(file)), interrupt_(interrupt), connection_(nullptr, sqlite3_close_v2) {
  // An absolute path cannot be taken for a URI. A write-protected file opens for reading.
  open(absolute(file_), SQLITE_OPEN_READWRITE | (may_create ? SQLITE_OPEN_CREATE : 0));
  if (const std::size_t missing = bytes_missing(connection_.get(), file_))
    refuse_as_damaged(fmt::format("it lacks at least {} at its end", counted(missing, "byte")));
  if (may_create || !needs_private_index(connection_.get(), file_)) return;

  // No writer is at work, and this user cannot make the shared index of the log, or must not leave one behind.
  std::error_code error;
  const bool has_log = file_size(log_of(file_), error) > 0 && !error;
  open(uri_of(file_, has_log ? "vfs=unix-none" : "immutable=1"), SQLITE_OPEN_READONLY | SQLITE_OPEN_URI);
  sqlite3_db_config(connection_.get(), SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, nullptr);
  execute("PRAGMA locking_mode = EXCLUSIVE");
}

void Database::open(const std::string& name, int flags) {
  sqlite3* connection = nullptr;
  const int status = sqlite3_open_v2(name.c_str(), &connection, flags, nullptr);
  connection_.reset(connection);
  check(status);
  wait_for_locks();
  // The log and its index are kept, or other programs could not open the store in a read-only directory. Any limit on
  // the log's size makes the last connection empty it as it closes.
  int keeps_log = 1;
  sqlite3_file_control(connection, "main", SQLITE_FCNTL_PERSIST_WAL, &keeps_log);
  try_to_execute("PRAGMA journal_size_limit = 100000000");
}

void Database::wait_for_locks() {
  sqlite3_busy_handler(
      connection_.get(),
      [](void* self, int attempts) { return static_cast<const Database*>(self)->keeps_waiting(attempts) ? 1 : 0; },
      this);
}

bool Database::keeps_waiting(int attempts) const {
  constexpr int attempts_in_a_second = 100;
  if (attempts == attempts_in_a_second) {
    std::cerr << fmt::format(
        "waiting for another program to release {}, such as sqlite3 or a notebook in the middle of a query; Ctrl-C "
        "gives up\n",
        file_.string());
  }
  // A short wait is finished even after an interrupt, so that an answer that has been paid for is not lost.
  if (attempts >= attempts_in_a_second / 2 && interrupt_ != nullptr && *interrupt_) return false;
  std::this_thread::sleep_for(std::chrono::milliseconds(1000 / attempts_in_a_second));
  return true;
}

void Database::execute_alone(const char* sql) {
  sqlite3_busy_handler(connection_.get(), nullptr, nullptr);
  int status = SQLITE_BUSY;
  for (int attempts = 0; status == SQLITE_BUSY && (attempts == 0 || keeps_waiting(attempts)); ++attempts) {
    status = sqlite3_exec(connection_.get(), sql, nullptr, nullptr, nullptr);
  }
  wait_for_locks();
  check(status);
}

void Database::durable_transaction(const std::function<void()>& work) {
  const std::string as_before = fmt::format("PRAGMA synchronous = {}", integer("PRAGMA synchronous"));
  execute("PRAGMA synchronous = FULL");
  // A failure leaves the safer setting.
  transaction(work);
  execute(as_before.c_str());
}

void Database::require_intact() {
  Statement verdict = prepare("PRAGMA quick_check(1)");
  if (verdict.next() && verdict.text() != "ok") refuse_as_damaged("SQLite's check of its pages fails");
}

void Database::refuse_as_damaged(const std::string& sign) const {
  // Closing would otherwise write the log into the damaged file.
  sqlite3_db_config(connection_.get(), SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, nullptr);
  throw InputError({file_},
                   fmt::format("this store is damaged ({}), and is left as it is. Restore a copy, or save what "
                               "you can with sqlite3's .recover; without it, its runs are done again",
                               sign));
}

void Database::check(int status) const {
  if (status == SQLITE_OK || status == SQLITE_ROW || status == SQLITE_DONE) return;
  if (status == SQLITE_NOTADB) throw InputError({file_}, "this file is not a database, or its start is damaged");
  if (status == SQLITE_CORRUPT) refuse_as_damaged("SQLite finds it malformed");
  if (status == SQLITE_BUSY && interrupt_ != nullptr && *interrupt_)
    throw StoreError(file_.string() + ": interrupted while another program held it");
  std::string cause = sqlite3_errmsg(connection_.get());
  const int system_error = sqlite3_system_errno(connection_.get());
  if ((status == SQLITE_IOERR || status == SQLITE_CANTOPEN) && system_error != 0) {
    cause += " (" + std::generic_category().message(system_error) + ")";
  }
  throw StoreError(fmt::format("{}: {}", file_.string(), cause));
}

void Database::execute(const char* sql) { check(sqlite3_exec(connection_.get(), sql, nullptr, nullptr, nullptr)); }

void Database::try_to_execute(const char* sql) noexcept {
  sqlite3_exec(connection_.get(), sql, nullptr, nullptr, nullptr);
}

Statement Database::prepare(const char* sql) {
  sqlite3_stmt* statement = nullptr;
  check(sqlite3_prepare_v2(connection_.get(), sql, -1, &statement, nullptr));
  return {*this, statement};
}

std::int64_t Database::integer(const char* sql) {
  Statement query = prepare(sql);
  return query.next() ? static_cast<std::int64_t>(query.count()) : 0;
}

Statement::Statement(const Database& database, sqlite3_stmt* statement)
    : database_(database), statement_(statement, sqlite3_finalize) {}

void Statement::restart() {
  sqlite3_reset(statement_.get());
  sqlite3_clear_bindings(statement_.get());
  bound_ = 0;
}

void Statement::bind(std::size_t value) {
  database_.check(sqlite3_bind_int64(statement_.get(), ++bound_, static_cast<sqlite3_int64>(value)));
}

void Statement::bind(double value) { database_.check(sqlite3_bind_double(statement_.get(), ++bound_, value)); }

void Statement::bind(std::string_view value) {
  const char* text = value.empty() ? "" : value.data();  // A null pointer would bind NULL.
  database_.check(sqlite3_bind_text64(statement_.get(), ++bound_, text, value.size(), SQLITE_TRANSIENT, SQLITE_UTF8));
}

void Statement::bind(std::span<const double> values) {
  const void* bytes = values.empty() ? static_cast<const void*>("") : values.data();
  database_.check(sqlite3_bind_blob64(statement_.get(), ++bound_, bytes, values.size_bytes(), SQLITE_TRANSIENT));
}

void Statement::bind_rest_of(const Statement& row) {
  for (int column = row.column_; column < sqlite3_column_count(row.statement_.get()); ++column) {
    database_.check(sqlite3_bind_value(statement_.get(), ++bound_, sqlite3_column_value(row.statement_.get(), column)));
  }
}

std::size_t Statement::columns() const { return static_cast<std::size_t>(sqlite3_column_count(statement_.get())); }

bool Statement::next() {
  column_ = 0;
  const int status = sqlite3_step(statement_.get());
  database_.check(status);
  return status == SQLITE_ROW;
}

std::size_t Statement::count() { return static_cast<std::size_t>(sqlite3_column_int64(statement_.get(), column_++)); }

std::string Statement::text() {
  const unsigned char* text = sqlite3_column_text(statement_.get(), column_);
  return {text, text + sqlite3_column_bytes(statement_.get(), column_++)};
}

std::optional<double> Statement::real() {
  const int column = column_++;
  if (sqlite3_column_type(statement_.get(), column) == SQLITE_NULL) return std::nullopt;
  return sqlite3_column_double(statement_.get(), column);
}

std::vector<double> Statement::reals() {
  const void* bytes = sqlite3_column_blob(statement_.get(), column_);
  std::vector<double> values(static_cast<std::size_t>(sqlite3_column_bytes(statement_.get(), column_++)) /
                             sizeof(double));
  if (!values.empty()) std::memcpy(values.data(), bytes, values.size() * sizeof(double));
  return values;
}

}  // namespace sonde
