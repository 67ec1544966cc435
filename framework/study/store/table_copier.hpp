#pragma once

#include "framework/study/store/database.hpp"

namespace sonde {

/// Copies rows of one table from store to store. A row whose primary key is taken is passed over.
class TableCopier {
 public:
  /// `rows` is a query in `from` that gives all the table's columns.
  TableCopier(Database& from, Database& to, const std::string& table, const std::string& rows);

  /// Copies what the query gives.
  void copy_all();

  /// Copies the rows of one id, and gives them another. The query must take the id, and have it as its first column.
  void copy_as(std::size_t id, std::size_t new_id);

 private:
  Statement rows_;
  Statement insert_;
};

/// Adds the replies that `to` lacks, with those that wait in the log of `from`. A reply replaces a failure.
void copy_journal(Database& from, Database& to);

}  // namespace sonde
