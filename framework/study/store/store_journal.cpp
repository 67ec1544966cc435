#include "framework/study/store/store_journal.hpp"

#include <fmt/core.h>

#include <ranges>

#include "framework/core/problem/assess.hpp"
#include "framework/core/problem/known_outputs.hpp"

namespace sonde {
namespace {

/// The identity of an adopted row. The row keeps its key, which cannot be worked out anew, and gets both identities.
std::string adopted_identity(const Simulation& simulation) {
  return simulation.identity + ' ' + simulation.former_identity;
}

/// This condition leaves out the calls that the first release stored as failures when the whole job was hung up,
/// interrupted or terminated.
constexpr const char* was_not_cancelled =
    "cause NOT GLOB 'killed by signal [12] *' AND cause NOT GLOB 'killed by signal 15 *' AND "
    "cause NOT GLOB 'exit status 129 *' AND cause NOT GLOB 'exit status 130 *' AND cause NOT GLOB 'exit status 143 *'";

}  // namespace

bool StoreJournal::adopt(const Simulation& simulation) {
  if (simulation.former_identity.empty()) return true;
  const std::string identity = adopted_identity(simulation);
  database_.prepare(fmt::format("UPDATE journal SET identity = ? WHERE identity = ? AND {}", was_not_cancelled).c_str())
      .with(identity, simulation.former_identity)
      .next();
  return database_.prepare("SELECT 1 FROM journal WHERE identity = ?").with(identity).next();
}

// Most lookups find nothing, and a query would lock the store for each. Only a writer knows that nobody else adds keys.
bool StoreJournal::is_surely_new(const Digest& key) {
  if (use_ == Use::replay) return false;
  if (!keys_) {
    Keys keys;
    for (Statement row = database_.prepare("SELECT key FROM journal"); row.next();)
      keys.insert(Digest::of_hex(row.text()));
    for (const std::string& hex : std::views::keys(waiting_)) keys.insert(Digest::of_hex(hex));
    keys_ = std::move(keys);
  }
  return !keys_->contains(key);
}

std::optional<Reply> StoreJournal::find(const Problem& problem, const Digest& key) {
  const std::scoped_lock guard(mutex_);
  if (is_surely_new(key)) return {};
  const Simulation& simulation = *problem.simulation;
  const std::string hex = key.hex();
  if (const auto waiting = waiting_.find(hex); waiting != waiting_.end()) {
    const JournalRow& row = waiting->second;
    if (row.cause.empty() || row.limits == simulation.limits)
      return Reply{row.outputs, row.cause, row.text, row.charged};
  }
  if (!find_) {
    find_.emplace(database_.prepare(
        "SELECT outputs, cause, text, charged FROM journal WHERE key = ?1 AND (cause = '' OR limits = ?2) "
        "AND identity IN (?3, ?4, ?5)"));
  }
  Statement& row = *find_;
  std::optional<Reply> reply;
  // The statement is run to its end, so that it keeps no lock.
  const std::string adopted = adopted_identity(simulation);
  for (row.with(hex, simulation.limits, simulation.identity, adopted,
                use_ == Use::replay ? simulation.former_identity : adopted);
       row.next();)
    reply = {row.reals(), row.text(), row.text(), row.count() != 0};
  return reply;
}

void StoreJournal::add(const Problem& problem, const Digest& key, const Vector& x, const Reply& reply) {
  constexpr double costly_seconds = 0.05;  // A sync takes a few milliseconds.
  constexpr double seconds_between_syncs = 1;
  const Simulation& simulation = *problem.simulation;
  const std::string hex = key.hex();
  const std::string& identity = reply.changed_file.empty() ? simulation.identity : reply.changed_identity;
  const std::scoped_lock guard(mutex_);
  const JournalRow& row = waiting_[hex] = {hex,           problem.id,  identity,   simulation.limits, x,
                                           reply.outputs, reply.cause, reply.text, reply.charged};
  if (keys_) keys_->insert(key);
  if (adds_together_) return;
  try {
    // A costly answer is logged too, so that a kill cannot lose it while the waiting ones are being inserted.
    if (logs_quick_answers_) log_.append(row);
    if (logs_quick_answers_ && reply.seconds < costly_seconds && since_sync_.seconds() < seconds_between_syncs) return;
    since_sync_ = {};
    database_.durable_transaction([this] { insert_waiting(); });
    forget_waiting();
  } catch (const StoreError&) {
    failure_ = std::current_exception();
    throw;
  }
}

void StoreJournal::add_together(const std::function<void()>& work) {
  flush();
  adds_together_ = true;
  const auto end = [this](StoreJournal* /*self*/) {
    adds_together_ = false;
    waiting_.clear();
  };
  const std::unique_ptr<StoreJournal, decltype(end)> ends(this, end);
  database_.durable_transaction([&] {
    work();
    insert_waiting();
  });
}

void StoreJournal::recover() {
  if (const std::vector<JournalRow> rows = AnswerLog::rows_beside(database_.file()); !rows.empty())
    database_.durable_transaction([&] { insert_into_journal(database_, rows); });
  log_.clear();
}

void StoreJournal::flush() {
  if (waiting_.empty()) return;
  database_.transaction([this] { insert_waiting(); });
  forget_waiting();
}

void StoreJournal::insert_waiting() { insert_into_journal(database_, std::views::values(waiting_)); }

void StoreJournal::forget_waiting() {
  waiting_.clear();
  log_.clear();
}

void StoreJournal::withdraw(const Digest& key) noexcept {
  const std::scoped_lock guard(mutex_);
  try {
    flush();
    database_.prepare("DELETE FROM journal WHERE key = ? AND cause != ''").with(key.hex()).next();
  } catch (const std::exception&) {
    // The failure then stays, as it would after a kill.
  }
}

bool StoreJournal::claim(const Digest& key) {
  const std::scoped_lock guard(mutex_);
  return claimed_.insert(key).second;
}

void StoreJournal::release(const Digest& key) {
  const std::scoped_lock guard(mutex_);
  claimed_.erase(key);
}

StoreJournal::Contents StoreJournal::contents_for(const Problem& problem) {
  const std::scoped_lock guard(mutex_);
  flush();
  const Simulation& simulation = *problem.simulation;
  Statement row = database_.prepare(
      fmt::format("SELECT total(identity IN (?1, ?2, ?3)), total(identity NOT IN (?1, ?2, ?3) AND problem = ?4), "
                  "total(identity = ?3) FROM journal WHERE identity != ?3 OR ({})",
                  was_not_cancelled)
          .c_str());
  row.with(simulation.identity, adopted_identity(simulation), simulation.former_identity, problem.id).next();
  return {row.count(), row.count(), row.count()};
}

double StoreJournal::best_value_for(const Problem& problem) {
  const std::scoped_lock guard(mutex_);
  flush();
  const KnownOutputs known(problem);
  double best = infinity;
  Statement row = database_.prepare("SELECT x, text FROM journal WHERE identity = ? AND cause = ''");
  for (row.with(problem.simulation->identity); row.next();) {
    const Vector x = row.reals();
    if (Vector allowed = x; !problem.variables.project(allowed) || allowed != x) continue;
    Vector outputs = problem.simulation->read(row.text()).outputs;
    known.insert(x, outputs);
    const Assessment assessment = assess(problem, outputs, problem.maximize);
    if (assessment.violation == 0) best = std::min(best, assessment.value);
  }
  return best;
}

void StoreJournal::require_sound() {
  const std::scoped_lock guard(mutex_);
  if (failure_) std::rethrow_exception(failure_);
}

}  // namespace sonde
