#include "framework/study/store/store_journal.hpp"

#include <fmt/core.h>

#include <utility>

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

std::optional<Reply> StoreJournal::find(const Problem& problem, const Digest& key) {
  const std::scoped_lock guard(mutex_);
  if (!find_) {
    find_.emplace(database_.prepare(
        "SELECT outputs, cause, text, charged FROM journal WHERE key = ?1 AND (cause = '' OR limits = ?2) "
        "AND identity IN (?3, ?4, ?5)"));
  }
  Statement& row = *find_;
  const Simulation& simulation = *problem.simulation;
  const std::string hex = key.hex();
  std::optional<Reply> reply;
  // The statement is run to its end, so that it keeps no lock.
  const std::string adopted = adopted_identity(simulation);
  for (row.with(hex, simulation.limits, simulation.identity, adopted,
                use_ == Use::replay ? simulation.former_identity : adopted);
       row.next();)
    reply = {row.reals(), row.text(), row.text(), row.count() != 0};
  return reply;
}

void StoreJournal::choose_sync_for(const Reply& reply) {
  constexpr double costly_seconds = 0.05;  // A sync takes a few milliseconds.
  constexpr double seconds_between_syncs = 1;
  const bool syncs = reply.seconds >= costly_seconds || since_sync_.seconds() >= seconds_between_syncs;
  if (syncs) since_sync_ = {};
  if (spares_syncs_ && std::exchange(is_syncing_, syncs) != syncs)
    database_.execute(syncs ? "PRAGMA synchronous = FULL" : "PRAGMA synchronous = NORMAL");
}

void StoreJournal::add(const Problem& problem, const Digest& key, const Vector& x, const Reply& reply) {
  const std::scoped_lock guard(mutex_);
  const Simulation& simulation = *problem.simulation;
  const std::string hex = key.hex();
  try {
    choose_sync_for(reply);
    if (!add_) add_.emplace(database_.prepare("INSERT OR REPLACE INTO journal VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)"));
    add_->with(hex, problem.id, reply.changed_file.empty() ? simulation.identity : reply.changed_identity,
               simulation.limits, x, reply.outputs, reply.cause, reply.text, reply.charged)
        .next();
  } catch (const StoreError&) {
    failure_ = std::current_exception();
    throw;
  }
}

void StoreJournal::add_together(const std::function<void()>& work) {
  spares_syncs_ = false;
  database_.execute("PRAGMA synchronous = FULL");
  database_.transaction(work);
}

void StoreJournal::withdraw(const Digest& key) noexcept {
  const std::scoped_lock guard(mutex_);
  database_.try_to_execute(fmt::format("DELETE FROM journal WHERE key = '{}' AND cause != ''", key.hex()).c_str());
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
