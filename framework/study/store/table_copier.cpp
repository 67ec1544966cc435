#include "framework/study/store/table_copier.hpp"

#include <fmt/format.h>

#include "framework/study/store/answer_log.hpp"

namespace sonde {
namespace {

std::string insertion(const std::string& table, std::size_t columns) {
  return fmt::format("INSERT OR IGNORE INTO {} VALUES ({})", table, fmt::join(std::string(columns, '?'), ", "));
}

}  // namespace

TableCopier::TableCopier(Database& from, Database& to, const std::string& table, const std::string& rows)
    : rows_(from.prepare(rows.c_str())), insert_(to.prepare(insertion(table, rows_.columns()).c_str())) {}

void TableCopier::copy_all() {
  for (rows_.with(); rows_.next();) insert_.with_rest_of(rows_).next();
}

void TableCopier::copy_as(std::size_t id, std::size_t new_id) {
  for (rows_.with(id); rows_.next();) {
    rows_.count();
    insert_.with_rest_of(rows_, new_id).next();
  }
}

void copy_journal(Database& from, Database& to) {
  Statement drop_failure = to.prepare("DELETE FROM journal WHERE key = ? AND cause != ''");
  for (Statement row = from.prepare("SELECT key FROM journal WHERE cause = ''"); row.next();)
    drop_failure.with(row.text()).next();
  TableCopier(from, to, "journal", "SELECT * FROM journal").copy_all();
  insert_into_journal(to, AnswerLog::rows_beside(from.file()));
}

}  // namespace sonde
