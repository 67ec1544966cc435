#include "sonde/study/database.hpp"

#include <fmt/core.h>
#include <sqlite3.h>

#include <bit>
#include <cstring>

#include "sonde/core/error.hpp"

namespace sonde {

static_assert(std::endian::native == std::endian::little, "blobs hold little-endian doubles");

Database::Database(std::filesystem::path file, bool may_create)
    : file_(std::move(file)), connection_(nullptr, sqlite3_close_v2) {
  constexpr int patience_ms = 600'000;  // without write-ahead logging, a long export holds up the writer
  sqlite3* connection = nullptr;
  // An absolute path cannot be taken for a URI. A write-protected file opens for reading.
  const int status = sqlite3_open_v2(std::filesystem::absolute(file_).c_str(), &connection,
                                     SQLITE_OPEN_READWRITE | (may_create ? SQLITE_OPEN_CREATE : 0), nullptr);
  connection_.reset(connection);
  check(status);
  sqlite3_busy_timeout(connection, patience_ms);
}

void Database::check(int status) const {
  if (status == SQLITE_OK || status == SQLITE_ROW || status == SQLITE_DONE) return;
  if (status == SQLITE_NOTADB) throw InputError({file_}, "this file is not a database");
  if (status == SQLITE_CORRUPT) throw InputError({file_}, "this store is damaged; without it, its runs are done again");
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
  const char* text = value.empty() ? "" : value.data();  // a null pointer would bind NULL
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
