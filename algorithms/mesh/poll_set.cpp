#include "algorithms/mesh/poll_set.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace sonde {

PollSet::PollSet(Context& context, const Mesh& mesh)
    : context_(context),
      mesh_(mesh),
      prediction_(context.find<Prediction>()),
      centre_(context.incumbent()),
      width_(context.slots()) {}

Vector PollSet::point_at(const Vector& direction, double sign) const {
  Vector x = centre_.x();
  assert(direction.size() == x.size() && std::abs(sign) == 1);
  for (std::size_t i = 0; i < x.size(); ++i) x[i] += sign * direction[i] * mesh_.size[i];
  return x;
}

bool PollSet::succeeds(const Vector& direction, double sign) {
  // This bounds the memory, and holds a whole poll up to n = 2048.
  constexpr std::size_t numbers_per_batch = std::size_t{1} << 23U;
  const bool evaluates_as_it_goes = mesh_.opportunistic && prediction_ == nullptr;
  if (evaluates_as_it_goes && width_ == 1) {
    context_.evaluate(point_at(direction, sign));
  } else {
    held_.push_back(point_at(direction, sign));
    const bool fills_batch = evaluates_as_it_goes && held_.size() == width_;
    const bool fills_memory = held_.size() * direction.size() >= numbers_per_batch;
    if (fills_batch || fills_memory) complete();
  }
  return mesh_.opportunistic && context_.improved();
}

void PollSet::complete() {
  std::vector<Vector> points = std::exchange(held_, {});
  if (points.empty()) return;
  if (!mesh_.opportunistic || prediction_ == nullptr) {
    context_.evaluate_batch(std::move(points));
    return;
  }
  // The least predicted value goes first. fmin turns a NaN into infinity, so that it sorts last.
  std::vector<std::pair<double, std::size_t>> order;
  for (std::size_t k = 0; k < points.size(); ++k)
    order.emplace_back(std::fmin(prediction_->at(points[k]), infinity), k);
  std::ranges::sort(order);
  for (std::size_t first = 0; first < order.size() && !context_.improved(); first += width_) {
    std::vector<Vector> batch;
    for (std::size_t k = first; k < std::min(first + width_, order.size()); ++k)
      batch.push_back(std::move(points[order[k].second]));
    context_.evaluate_batch(std::move(batch));
  }
}

double PollSet::likelier_sign(const Vector& direction) const {
  if (prediction_ == nullptr) return 1;
  return prediction_->at(point_at(direction, -1)) < prediction_->at(point_at(direction, 1)) ? -1 : 1;
}

}  // namespace sonde
