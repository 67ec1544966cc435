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

  /// For a query that takes an id, which is also its first column. The copies get another id.
  void copy_as(std::size_t id, std::size_t new_id);

 private:
  Statement rows_;
  Statement insert_;
};

/// Adds the replies that `to` lacks. A reply replaces a failure.
void copy_journal(Database& from, Database& to);

}  // namespace sonde
