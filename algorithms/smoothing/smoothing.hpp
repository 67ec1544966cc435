#pragma once

#include "algorithms/smoothing/noise_reach.hpp"
#include "algorithms/smoothing/revaluing_scope.hpp"
#include "algorithms/smoothing/smoothed_history.hpp"

namespace sonde {

/// Keeps a smoothed history in step with that of a context, under the bandwidth that the parameters of `smooth` ask
/// for.
class Smoothing final : public Revaluer {
 public:
  explicit Smoothing(const Context& context);

  /// Whether it was made for this context's history.
  bool follows(const Context& context) const;

  /// For steps that start afresh from the context's incumbent.
  void begin_descent(const Context& context);

  void begin_pass(Context& context);

  const History& history() const override { return smoothed_.points(); }
  const Point& incumbent() const override { return smoothed_.incumbent(); }
  Point revalue(const Context& context, std::span<const Point> raw) override;
  void conclude(Context& context) override;

 private:
  void take_up_history(const Context& context);
  Point smoothed(const Point& raw);
  double wanted_deviation(const Context& context) const;
  void choose_bandwidth(const Context& context);

  NoiseReach reach_;
  double last_step_;  ///< From the incumbent, in scaled units. That of a poll is its frame.
  SmoothedHistory smoothed_;
  std::size_t rows_seen_ = 0;
  std::size_t next_choice_ = 0;
  bool is_stale_ = false;
};

}  // namespace sonde
