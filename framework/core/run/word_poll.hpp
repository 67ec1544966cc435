#pragma once

#include <sonde/step/context.hpp>

namespace sonde {

/// A poll of words tries the incumbent's discrete neighbours (Audet and Dennis 2001), which differ from it in one word.
class WordPoll {
 public:
  /// A poll is due at first, and then after a number of evaluations that doubles with each failure.
  bool is_due(const Context& context, std::size_t evaluations) const;

  /// This polls each variable in turn, around the best point so far. It returns whether the incumbent has moved.
  bool poll(Context& context);

  /// This counts the neighbours of a point.
  static std::size_t size(const Variables& variables);

 private:
  std::size_t last_ = 0;      ///< The last poll ended after so many evaluations.
  std::size_t patience_ = 0;  ///< The next one waits for so many times its own cost.
};

}  // namespace sonde
