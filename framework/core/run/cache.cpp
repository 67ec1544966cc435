#include "framework/core/run/cache.hpp"

namespace sonde {

std::size_t Cache::place_of(const Digest& key) const {
  const std::size_t last = slots_.size() - 1;
  std::size_t place = key.low & last;
  for (; slots_[place] != 0; place = (place + 1) & last) {
    const std::uint64_t slot = slots_[place];
    if ((slot ^ key.high) <= number_bits && entries_[(slot & number_bits) - 1].key == key) break;
  }
  return place;
}

Assessment Cache::assessment_of(std::size_t number) const {
  const Entry& entry = entries_[number - 1];
  Assessment assessment{entry.value, entry.violation, Vector(constraints_each_), entry.hard_violation};
  for (std::size_t k = 0; k < constraints_each_; ++k) {
    assessment.constraints[k] = constraints_[(number - 1) * constraints_each_ + k];
  }
  return assessment;
}

std::size_t Cache::add(const Digest& key, const Assessment& assessment) {
  if (2 * entries_.size() >= slots_.size()) {
    slots_.assign(2 * slots_.size(), 0);
    std::size_t number = 0;
    for (const Entry& entry : entries_) link(entry.key, ++number);
  }
  entries_.push_back({key, assessment.value, assessment.violation, assessment.hard_violation});
  for (const double constraint : assessment.constraints) constraints_.push_back(constraint);
  link(key, entries_.size());
  return entries_.size();
}

}  // namespace sonde
