#pragma once

#include <optional>

#include <sonde/problem/problem.hpp>

#include "framework/core/base/digest.hpp"
#include "framework/core/problem/simulator.hpp"

namespace sonde {

/// The journal holds the replies that have been paid for. All runs of a study share it, from any thread.
class Journal {
 public:
  virtual ~Journal() = default;

  /// A failure is found only under the limits that it had.
  virtual std::optional<Reply> find(const Problem& problem, const Digest& key) = 0;

  /// No end of the process loses the reply once this has returned. A costly one is then on disk.
  virtual void add(const Problem& problem, const Digest& key, const Vector& x, const Reply& reply) = 0;

  /// This takes back a failure that turns out not to have been the point's.
  virtual void withdraw(const Digest& /*key*/) noexcept {}

  /// A claim fails while another run holds that key, and so is about to add its reply.
  virtual bool claim(const Digest& key) = 0;
  virtual void release(const Digest& key) = 0;
};

}  // namespace sonde
