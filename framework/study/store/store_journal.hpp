#pragma once

#include <map>
#include <mutex>
#include <unordered_set>

#include "framework/core/base/stopwatch.hpp"
#include "framework/core/problem/simulator.hpp"
#include "framework/core/run/journal.hpp"
#include "framework/study/store/answer_log.hpp"

namespace sonde {

/// The journal as a table of the store. It shares the writer's connection and lock. The answers of quick calls reach
/// the table in groups, and wait in an AnswerLog until then.
class StoreJournal final : public Journal {
 public:
  /// How many answers the journal has for one problem.
  struct Contents {
    std::size_t usable = 0;
    std::size_t stale = 0;   ///< These belong to a problem of that name under another definition or other files.
    std::size_t former = 0;  ///< The first release stored these usable ones, which are yet to be adopted.
  };

  /// A replay cannot adopt the first release's answers, so it takes them as they are. It is checked against its run.
  enum class Use { run, replay };

  StoreJournal(Database& database, std::mutex& mutex, Use use = Use::run)
      : database_(database), mutex_(mutex), use_(use) {}

  std::optional<Reply> find(const Problem& problem, const Digest& key) override;
  void add(const Problem& problem, const Digest& key, const Vector& x, const Reply& reply) override;
  void withdraw(const Digest& key) noexcept override;
  bool claim(const Digest& key) override;
  void release(const Digest& key) override;

  /// Takes in the answers that a killed run has left in its log.
  void recover();

  /// From now on the journal waits for the disk only after a costly call, or once a second. No end of the process loses
  /// a reply, and a power cut loses only those since that wait.
  void log_quick_answers() { logs_quick_answers_ = true; }

  /// Moves the waiting answers into the table, where other programs see them. The caller holds the lock.
  void flush();

  /// Puts all the replies that `work` adds on disk, or none if it throws. No other thread may use the store meanwhile.
  void add_together(const std::function<void()>& work);

  /// Gives the simulation the answers that were stored under its former identity, unless other files have got them.
  /// Returns whether it has any. The caller holds the lock.
  bool adopt(const Simulation& simulation);

  /// Gives the best value among the problem's feasible answers within its bounds, with the sign that is minimized.
  double best_value_for(const Problem& problem);

  Contents contents_for(const Problem& problem);

  /// Throws the StoreError of a failed write again, since the run that met it has kept only its message.
  void require_sound();

 private:
  using Keys = std::unordered_set<Digest, Digest::Hash>;

  bool is_surely_new(const Digest& key);
  void insert_waiting();
  void forget_waiting();

  Database& database_;
  std::mutex& mutex_;
  Use use_;
  std::optional<Statement> find_;  ///< It is prepared at its first use, when the table exists.
  AnswerLog log_{database_.file()};
  std::map<std::string, JournalRow> waiting_;  ///< They are in the order of their keys, as the table's pages are.
  std::optional<Keys> keys_;                   ///< They are read at the first lookup.
  Keys claimed_;
  std::exception_ptr failure_;
  bool logs_quick_answers_ = false;
  bool adds_together_ = false;
  Stopwatch since_sync_;
};

}  // namespace sonde
